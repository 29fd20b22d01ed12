import { decodeText, encodeText, viewOf } from '../../core/bytes.js';
import { BatteryPoweredDevice } from '../../radios/virtual/battery.js';
import type { VirtualCharacteristic } from '../../radios/virtual-device.js';
import { expectLength, readOnlyText } from '../common/virtual-attributes.js';

export interface VirtualCandleOptions {
  name?: string;
  /** Another model's control service, such as 0xff06 for the Smart bulb. */
  service?: number;
  /** Leaves out the effect, name and blow characteristics, which not every model is known to have. */
  colorOnly?: boolean;
}

/** What the candle is showing, in the device's own terms. */
export interface VirtualCandleLight {
  readonly white: number;
  readonly red: number;
  readonly green: number;
  readonly blue: number;
  /** 0 flash, 1 pulse, 2 rainbow, 3 rainbow fade, 4 candle; undefined with no effect. */
  readonly mode: number | undefined;
  readonly delay: number;
}

const COLOR = 0xfffc;
/** Where the mode is in an effect frame, after the shade. */
const MODE = 4;
const LAST_MODE = 4;
const IDLE = 0xff;
const NO_EFFECT: readonly number[] = [0, 0, 0, 0, IDLE, 0, 1, 0];

/** A PLAYBULB Candle. Like the real one, it keeps an effect running when it is sent only a colour. */
export class VirtualCandle extends BatteryPoweredDevice {
  #shade = [0, 0xff, 0x88, 0x00];
  #effect = [...NO_EFFECT];
  #beforeBlow: { shade: number[]; effect: number[] } | undefined;

  constructor({ name = 'PLAYBULB CANDLE', service = 0xff02, colorOnly = false }: VirtualCandleOptions = {}) {
    super({ name, advertisement: { services: [service] } });
    const characteristics: VirtualCharacteristic[] = [
      { uuid: 0x2a37, properties: ['notify'] },
      {
        uuid: 0xfffb,
        properties: ['read', 'writeWithoutResponse'],
        read: () => this.#effect,
        write: (value) => {
          this.#effect = expectLength(value, 8, 'candle');
          if (viewOf(value).getUint8(MODE) > LAST_MODE) this.#effect[MODE] = IDLE;
          this.#beforeBlow = undefined;
        },
      },
      {
        uuid: COLOR,
        properties: ['read', 'writeWithoutResponse'],
        read: () => this.#showing,
        write: (value) => {
          this.#shade = expectLength(value, 4, 'candle');
          this.#beforeBlow = undefined;
        },
      },
      // Factory reset, which browsers bar.
      { uuid: 0xfffd, properties: ['read', 'write'], value: [0] },
      {
        uuid: 0xffff,
        properties: ['read', 'write'],
        read: () => encodeText(this.name ?? ''),
        write: (value) => {
          this.name = decodeText(viewOf(value.slice(0, 20)));
        },
      },
    ];
    this.setServices([
      {
        uuid: service,
        characteristics: characteristics.filter(({ uuid }) => !colorOnly || uuid === COLOR),
      },
      this.batteryService,
      {
        uuid: 0x180a,
        characteristics: [
          readOnlyText(0x2a25, 'BTL300'),
          readOnlyText(0x2a26, 'BTL300_v6'),
          readOnlyText(0x2a29, 'Mipow Limited'),
        ],
      },
    ]);
    this.battery = 82;
  }

  get light(): VirtualCandleLight {
    const [white = 0, red = 0, green = 0, blue = 0] = this.#showing;
    const [mode, , delay = 0] = this.#effect.slice(MODE);
    return { white, red, green, blue, mode: mode === IDLE ? undefined : mode, delay };
  }

  /** Blows the candle out, or on again if that is how it went out. */
  blow(): void {
    if (this.#beforeBlow) {
      this.#shade = this.#beforeBlow.shade;
      this.#effect = this.#beforeBlow.effect;
      this.#beforeBlow = undefined;
    } else {
      this.#beforeBlow = { shade: this.#shade, effect: this.#effect };
      this.#shade = [0, 0, 0, 0];
      this.#effect = [...NO_EFFECT];
    }
    this.notify(0x2a37, [...this.#showing, ...this.#effect.slice(MODE)]);
    this.changed();
  }

  get #showing(): number[] {
    return this.#effect[MODE] === IDLE ? this.#shade : this.#effect.slice(0, MODE);
  }
}
