import { toHex } from '../../core/bytes.js';
import { VirtualDevice } from '../../radios/virtual-device.js';
import { AMBER, rgbAt, type VirtualLampLight } from '../common/virtual-lamp.js';

export interface VirtualElkBledomOptions {
  /** One that begins with `MELK` makes it ignore a central until it has been greeted. */
  name?: string;
}

export interface VirtualElkBledomLight extends VirtualLampLight {
  /** From 0 to 100, as is the speed. */
  readonly brightness: number;
  readonly speed: number;
  /** The warm LEDs' share, while it shows white. */
  readonly warm: number | undefined;
}

const FRAME_LENGTH = 9;
const GREETING = ['7e0783', '7e0404'];
const COMMAND = { brightness: 0x01, speed: 0x02, effect: 0x03, power: 0x04, color: 0x05 };
const WHITE_MIX = 0x02;

/** An ELK-BLEDOM strip. Like the real one it never answers, and a colour does not switch it on. */
export class VirtualElkBledom extends VirtualDevice {
  #light: VirtualElkBledomLight = {
    on: true,
    rgb: AMBER,
    mode: undefined,
    brightness: 60,
    speed: 100,
    warm: undefined,
  };
  #greetingsHeard = 0;

  constructor({ name = 'ELK-BLEDOM   ' }: VirtualElkBledomOptions = {}) {
    // It advertises the HID service, which it lacks.
    super({ name, advertisement: { services: [0x1812] } });
    this.setServices([
      {
        uuid: 0xfff0,
        characteristics: [
          { uuid: 0xfff4, properties: ['notify'] },
          { uuid: 0xfff3, properties: ['read', 'writeWithoutResponse'], write: (frame) => this.#take(frame) },
        ],
      },
    ]);
  }

  get light(): VirtualElkBledomLight {
    return this.#light;
  }

  /** Changes the light as its remote control would. */
  set(change: Partial<VirtualElkBledomLight>): void {
    this.#light = { ...this.#light, ...change };
    this.changed();
  }

  protected override connectionChanged(): void {
    this.#greetingsHeard = 0;
  }

  #take(frame: Uint8Array) {
    if (toHex(frame) === GREETING[this.#greetingsHeard]) this.#greetingsHeard++;
    if (this.name?.startsWith('MELK') && this.#greetingsHeard < GREETING.length) return;
    if (frame.length !== FRAME_LENGTH || frame[0] !== 0x7e || frame.at(-1) !== 0xef) return;

    const [, , command, value = 0, warm] = frame;
    if (command === COMMAND.power) this.set({ on: value !== 0 });
    else if (command === COMMAND.brightness) this.set({ brightness: value });
    else if (command === COMMAND.speed) this.set({ speed: value });
    else if (command === COMMAND.effect) this.set({ mode: value, warm: undefined });
    else if (command === COMMAND.color && value === WHITE_MIX) this.set({ mode: undefined, warm });
    else if (command === COMMAND.color) this.set({ mode: undefined, warm: undefined, rgb: rgbAt(frame, 4) });
  }
}
