import type { GattWhat } from '../../drivers/devices/gatt/driver.js';
import type { FormatOptions } from '../../drivers/standard/formats/names.js';
import type { DriverController, DriverElement } from './driver-element.js';

/** What an element expects of a value. All of it is a hint. */
export interface Expectation {
  /** The paths that it looks at in the value. */
  readonly fields?: readonly string[];
  readonly unit?: string;
  readonly min?: number;
  readonly max?: number;
  /** For a value that changes only when it is written, what it holds before that. */
  readonly initial?: unknown;
}

/** A characteristic that an element uses. With `simulate`, a stand-in for the device is made from these. */
export interface Need extends FormatOptions, Expectation {
  readonly what: GattWhat;
}

/** Called with what an element needs now, which is nothing once it has left. */
export type NeedListener = (element: object, need: Need | undefined) => void;

const listeners = new WeakMap<object, NeedListener>();

/** Hears what the elements that use a driver need, however they found it. Call it before any of them has it. */
export function listenToNeeds(driver: object, listener: NeedListener): void {
  listeners.set(driver, listener);
}

/** Tells the stand-in for the host's device, if there is one, what the host needs. */
export class NeedController implements DriverController {
  readonly #host: DriverElement;
  readonly #need: () => Need | undefined;
  #listener: NeedListener | undefined;

  constructor(host: DriverElement, need: () => Need | undefined) {
    this.#host = host;
    this.#need = need;
  }

  hostDriverChanged(): void {
    const { source } = this.#host;
    this.#listener?.(this.#host, undefined);
    this.#listener = source && listeners.get(source);
    this.hostUpdate();
  }

  hostUpdate(): void {
    this.#listener?.(this.#host, this.#need());
  }
}
