import { decodeText, encodeText, viewOf } from '../../core/bytes.js';
import { BleError } from '../../core/errors.js';
import { BatteryPoweredDevice } from '../../radios/virtual/battery.js';

export interface VirtualCandleOptions {
  name?: string;
  /** Another model's control service, such as 0xff06 for the Smart bulb. */
  service?: number;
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

const IDLE = 0xff;

function sized(value: Uint8Array, length: number): number[] {
  if (value.length !== length) throw new BleError('invalid-value', `The candle takes ${length} bytes here.`);
  return [...value];
}

/** A PLAYBULB Candle. Like the real one, it keeps an effect running when it is sent only a colour. */
export class VirtualCandle extends BatteryPoweredDevice {
  #shade = [0, 0xff, 0x88, 0x00];
  #effect = [0, 0, 0, 0, IDLE, 0, 1, 0];
  #beforeBlow: [shade: number[], effect: number[]] | undefined;

  constructor({ name = 'PLAYBULB CANDLE', service = 0xff02 }: VirtualCandleOptions = {}) {
    super({ name, advertisement: { services: [service] } });
    this.setServices([
      {
        uuid: service,
        characteristics: [
          { uuid: 0x2a37, properties: ['notify'] },
          {
            uuid: 0xfffb,
            properties: ['read', 'writeWithoutResponse'],
            read: () => this.#effect,
            write: (value) => {
              this.#effect = sized(value, 8);
              if (this.#effect[4]! > 4) this.#effect[4] = IDLE;
              this.#beforeBlow = undefined;
            },
          },
          {
            uuid: 0xfffc,
            properties: ['read', 'writeWithoutResponse'],
            read: () => this.#showing,
            write: (value) => {
              this.#shade = sized(value, 4);
              this.#beforeBlow = undefined;
            },
          },
          // Factory reset, which browsers bar.
          { uuid: 0xfffd, properties: ['read', 'write'], value: [0] },
          {
            uuid: 0xffff,
            properties: ['read', 'write'],
            read: () => encodeText(this.name ?? ''),
            write: (value) => void (this.name = decodeText(viewOf(value.slice(0, 20)))),
          },
        ],
      },
      this.batteryService,
      {
        uuid: 0x180a,
        characteristics: [
          { uuid: 0x2a25, properties: ['read'], value: encodeText('BTL300') },
          { uuid: 0x2a26, properties: ['read'], value: encodeText('BTL300_v6') },
          { uuid: 0x2a29, properties: ['read'], value: encodeText('Mipow Limited') },
        ],
      },
    ]);
    this.battery = 82;
  }

  get light(): VirtualCandleLight {
    const [white = 0, red = 0, green = 0, blue = 0] = this.#showing;
    const [mode, , delay = 0] = this.#effect.slice(4);
    return { white, red, green, blue, mode: mode === IDLE ? undefined : mode, delay };
  }

  /** Blows the candle out, or on again if that is how it went out. */
  blow(): void {
    const before = this.#beforeBlow;
    this.#beforeBlow = before ? undefined : [this.#shade, this.#effect];
    [this.#shade, this.#effect] = before ?? [
      [0, 0, 0, 0],
      [0, 0, 0, 0, IDLE, 0, 1, 0],
    ];
    this.notify(0x2a37, [...this.#showing, ...this.#effect.slice(4)]);
    this.changed();
  }

  get #showing(): number[] {
    return this.#effect[4] === IDLE ? this.#shade : this.#effect.slice(0, 4);
  }
}
