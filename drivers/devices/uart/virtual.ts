import type { Bytes } from '../../core/bytes.js';
import { VirtualDevice } from '../../radios/virtual-device.js';
import { MICRO_BIT_NAME } from './protocol.js';
import { VirtualPort } from './virtual-port.js';

export interface VirtualUartOptions {
  /** Which service it has. `nordic` by default. */
  kind?: 'nordic' | 'micro-bit' | 'hm-10';
  name?: string;
  /** The time between its readings, in ms. 1,000 by default. At 0 it speaks only when spoken to. */
  interval?: number;
}

const NAMES = { nordic: 'Maker Board', 'micro-bit': `${MICRO_BIT_NAME} [zotig]`, 'hm-10': 'HMSoft' };
const DEFAULT_INTERVAL = 1000;
const MAX_FAN = 255;
/** In °C: with the fan off, and how far the fan at full speed brings that down. */
const WARM = 27;
const COOLING = 8;
/** The share of the way to its final temperature that the board goes with each reading. */
const SETTLING = 0.15;

/** A board that prints `temp:23.5,hum:48.0` for the Serial Plotter, and answers each line. `fan 0` to `fan 255` cools it. */
export class VirtualUart extends VirtualDevice {
  readonly #port: VirtualPort;
  #fan = 0;
  #temperature = WARM - COOLING / 2;
  #readings = 0;

  constructor({ kind = 'nordic', name = NAMES[kind], interval = DEFAULT_INTERVAL }: VirtualUartOptions = {}) {
    super({ name });
    this.#port = new VirtualPort(this, kind, {
      onLine: (line) => this.print(`${this.#answer(line.trim())}\r\n`),
      subscribe: () => (interval > 0 ? this.#start(interval) : undefined),
    });
    this.setServices([this.#port.service]);
    // A micro:bit advertises only its name.
    if (kind !== 'micro-bit') this.advertisement = { services: [this.#port.service.uuid] };
  }

  /** Sends text or bytes as they are, 20 bytes at a time. */
  print(data: string | Bytes): void {
    this.#port.print(data);
  }

  protected override connectionChanged(): void {
    this.#port.reset();
  }

  #start(interval: number) {
    const timer = setInterval(() => this.#printReading(), interval);
    this.print('Ready. Try "fan 200" or "help".\r\n');
    this.#printReading();
    return () => clearInterval(timer);
  }

  #printReading() {
    const step = this.#readings++;
    this.#temperature += (WARM - (COOLING * this.#fan) / MAX_FAN - this.#temperature) * SETTLING;
    const temperature = this.#temperature + 0.3 * Math.sin(step / 2);
    const humidity = 48 + 4 * Math.sin(step / 9) + 0.4 * Math.sin(step * 1.7);
    this.print(`temp:${temperature.toFixed(1)},hum:${humidity.toFixed(1)}\r\n`);
  }

  #answer(line: string) {
    if (line === 'help') return 'Commands are fan 0 to fan 255, go and stop';
    if (line === 'go') return 'Driving';
    if (line === 'stop') return 'Stopped';
    const speed = /^fan (\d+)$/.exec(line)?.[1];
    if (speed === undefined) return `Got "${line}"`;
    this.#fan = Math.min(Number(speed), MAX_FAN);
    return `Fan set to ${this.#fan}`;
  }
}
