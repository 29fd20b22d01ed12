import { decodeText, viewOf, type Bytes } from '../../core/bytes.js';
import { VirtualDevice, type VirtualCharacteristic } from '../../radios/virtual-device.js';
import { littleEndian } from '../../standard/fields.js';
import { MICRO_BIT_NAME } from '../uart/protocol.js';
import { VirtualPort } from '../uart/virtual-port.js';
import type { MicroBitFeature } from './driver.js';
import {
  acceleration,
  bearing,
  BUTTON_STATES,
  buttons,
  clientEvent,
  matrix,
  MILLI_G,
  scrollingText,
  SERVICES,
  temperature,
} from './protocol.js';

export interface VirtualMicroBitOptions {
  name?: string;
  /** The services that its program starts. All of them by default. */
  features?: readonly MicroBitFeature[];
  /** The time between a sensor's readings, in ms. 200 by default. At 0 each sends one reading. */
  interval?: number;
}

const DEFAULT_INTERVAL = 200;
const BLANK = [0, 0, 0, 0, 0];

/** The frames of a board that someone rocks and slowly turns in their hand, by the number of the reading. */
const FRAMES = {
  acceleration(step: number) {
    const roll = 0.6 * Math.sin(step / 8);
    const pitch = 0.4 * Math.sin(step / 13);
    const level = Math.cos(pitch);
    const vector = [Math.sin(roll) * level, Math.sin(pitch), -Math.cos(roll) * level];
    return vector.flatMap((g) => littleEndian(Math.round(g * MILLI_G), 2));
  },
  bearing: (step: number) => littleEndian(Math.round(120 + 70 * Math.sin(step / 30)), 2),
  temperature: (step: number) => [Math.round(22 + 1.5 * Math.sin(step / 100))],
};

/** A micro:bit in someone's hand. Its UART answers each line. */
export class VirtualMicroBit extends VirtualDevice {
  /** The text that was last scrolled. */
  text: string | undefined;

  readonly #port = new VirtualPort(this, 'micro-bit', { onLine: (line) => this.print(`Got "${line}"\n`) });
  readonly #interval: number;
  #matrix = Uint8Array.from(BLANK);

  constructor({
    name = `${MICRO_BIT_NAME} [vagep]`,
    features,
    interval = DEFAULT_INTERVAL,
  }: VirtualMicroBitOptions = {}) {
    super({ name });
    this.#interval = interval;
    const table: Record<keyof typeof SERVICES, VirtualCharacteristic[]> = {
      accelerometer: [this.#sensor(acceleration.uuid, FRAMES.acceleration)],
      magnetometer: [this.#sensor(bearing.uuid, FRAMES.bearing)],
      temperature: [this.#sensor(temperature.uuid, FRAMES.temperature)],
      buttons: [buttons.a, buttons.b].map(({ uuid }) => ({
        uuid,
        properties: ['read', 'notify'],
        value: [0],
      })),
      display: [
        {
          uuid: matrix.uuid,
          properties: ['read', 'write'],
          read: () => this.#matrix,
          write: (bytes) => this.#draw(bytes),
        },
        { uuid: scrollingText.uuid, properties: ['write'], write: (bytes) => this.#scroll(bytes) },
      ],
      events: [{ uuid: clientEvent.uuid, properties: ['write', 'writeWithoutResponse'] }],
    };
    const isStarted = (feature: MicroBitFeature) => features?.includes(feature) ?? true;
    const services = (Object.keys(table) as (keyof typeof table)[])
      .filter(isStarted)
      .map((feature) => ({ uuid: SERVICES[feature], characteristics: table[feature] }));
    this.setServices(isStarted('uart') ? [...services, this.#port.service] : services);
  }

  /** The LEDs, as five rows such as `#...#`. */
  get display(): readonly string[] {
    return matrix.decode(viewOf(this.#matrix));
  }

  /** Presses, holds or lets go of a button. */
  setButton(button: 'a' | 'b', state: 'up' | 'down' | 'held'): void {
    this.notify(buttons[button].uuid, [BUTTON_STATES.indexOf(state)]);
  }

  /** Sends text or bytes over the UART as they are, 20 bytes at a time. */
  print(data: string | Bytes): void {
    this.#port.print(data);
  }

  protected override connectionChanged(): void {
    this.#port.reset();
  }

  #sensor(uuid: string, frameAt: (step: number) => number[]): VirtualCharacteristic {
    let step = 0;
    const send = () => this.notify(uuid, frameAt(step++));
    const subscribe = () => {
      send();
      if (this.#interval === 0) return undefined;
      const timer = setInterval(send, this.#interval);
      return () => clearInterval(timer);
    };
    return { uuid, properties: ['read', 'notify'], value: frameAt(0), subscribe };
  }

  #draw(rows: Uint8Array) {
    this.#matrix = Uint8Array.from(BLANK, (_, row) => rows[row] ?? 0);
  }

  #scroll(bytes: Uint8Array) {
    this.text = decodeText(viewOf(bytes));
    this.#matrix = Uint8Array.from(BLANK);
  }
}
