import { BleError } from '../../core/errors.js';
import { inRange } from '../../core/validate.js';
import { VirtualDevice, type VirtualDeviceInit } from '../../radios/virtual-device.js';
import { Cook, FOOD_NAMES, type VirtualFood } from './cook.js';
import type { Probes } from './probes.js';

/** A food that heats, a temperature in °C that holds, or `null` for an empty socket. */
export type VirtualProbe = VirtualFood | number | null;

export interface VirtualThermometerOptions {
  name?: string;
  /** What is in each socket. By default a roast, a brisket and the pit. */
  probes?: readonly VirtualProbe[];
  /** Time between frames, in ms. 1,000 by default; 0 sends them only on demand. */
  interval?: number;
  /** How many times faster than life it cooks. 1 by default. */
  speed?: number;
}

const MAX_SOCKETS = 6;
const DAY = 86_400_000;

/** What a socket holds: food that is heating, a steady temperature, or nothing. */
type Socket = Cook | number | null;

function toSocket(probe: VirtualProbe): Socket {
  if (probe === null) return null;
  if (typeof probe !== 'string') return inRange('A temperature', probe, -273, 3276);
  if (FOOD_NAMES.includes(probe)) return new Cook(probe);
  throw new BleError('invalid-value', `Use a food of: ${FOOD_NAMES.join(', ')}.`);
}

/** The probes and the cooking that the virtual thermometers share. Time passes only while frames are flowing. */
export abstract class VirtualThermometer extends VirtualDevice {
  readonly #sockets: Socket[];
  #interval = 0;
  #speed = 1;
  #streaming = false;
  #timer: ReturnType<typeof setInterval> | undefined;

  constructor(
    init: VirtualDeviceInit,
    sockets: number,
    { probes = ['roast', 'brisket', 'pit'], interval = 1000, speed = 1 }: VirtualThermometerOptions,
  ) {
    super(init);
    inRange('The number of probes', probes.length, 0, MAX_SOCKETS);
    this.#sockets = Array.from({ length: sockets }, (_, index) => toSocket(probes[index] ?? null));
    this.interval = interval;
    this.speed = speed;
  }

  /** What its display shows: °C to a tenth, or `null` for an empty socket. */
  get probes(): Probes {
    return this.#sockets.map((socket) => {
      if (socket === null) return null;
      const celsius = socket instanceof Cook ? socket.celsius : socket;
      return Math.round(celsius * 10) / 10;
    });
  }

  /** Time between frames, in ms. At 0 the link stays up and frames stop. */
  get interval(): number {
    return this.#interval;
  }

  set interval(ms: number) {
    this.#interval = inRange('The interval', ms, 0, DAY);
    this.#schedule();
  }

  /** How many times faster than life it cooks. At 0 the temperatures hold. */
  get speed(): number {
    return this.#speed;
  }

  set speed(times: number) {
    this.#speed = inRange('The speed', times, 0, 100_000);
  }

  /** Changes what is in a socket, counted from 1, and sends a frame. A number holds until it is set again. */
  setProbe(probe: number, value: VirtualProbe): void {
    if (!Number.isInteger(probe) || this.#sockets[probe - 1] === undefined) {
      throw new BleError('invalid-value', `Use a probe from 1 to ${this.#sockets.length}.`);
    }
    this.#sockets[probe - 1] = toSocket(value);
    this.sendFrame();
  }

  /** Puts a probe into fresh food, or holds it at a temperature. */
  plug(probe: number, value: VirtualFood | number = 'roast'): void {
    this.setProbe(probe, value);
  }

  unplug(probe: number): void {
    this.setProbe(probe, null);
  }

  /** Skips up to 30 days of cooking, in ms, and sends one frame. To watch the curve go by, raise `speed`. */
  fastForward(ms: number): void {
    inRange('The time to skip', ms, 0, 30 * DAY);
    for (const socket of this.#sockets) {
      if (socket instanceof Cook) socket.advance(ms);
    }
    this.sendFrame();
  }

  /** Sends the temperatures now, if anyone is listening. */
  sendFrame(): void {
    if (this.#streaming) this.transmit(this.probes);
    this.changed();
  }

  /** @internal */
  protected abstract transmit(probes: Probes): void;

  /** @internal Starts the frames, with one at once, or stops them. */
  protected stream(on: boolean): void {
    if (on === this.#streaming) return;
    this.#streaming = on;
    this.#schedule();
    if (on) this.sendFrame();
  }

  #schedule() {
    clearInterval(this.#timer);
    if (!this.#streaming || !this.#interval) return;
    const tick = () => this.fastForward(Math.min(this.#interval * this.#speed, DAY));
    this.#timer = setInterval(tick, this.#interval);
  }
}
