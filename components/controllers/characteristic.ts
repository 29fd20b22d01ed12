import { BleError } from '../../drivers/core/errors.js';
import type { Observation } from '../../drivers/core/freshness.js';
import type { StateSource } from '../../drivers/core/state-source.js';
import type { GattAddress, GattDescription } from '../../drivers/devices/gatt/attributes.js';
import type { GattWhat } from '../../drivers/devices/gatt/driver.js';
import { followCharacteristic, measuredAt } from '../../drivers/devices/gatt/follow.js';
import type { DriverController, DriverElement } from '../base/driver-element.js';
import { loadCompanion } from './companion.js';
import { TaskController } from './task.js';

/** Which characteristic to follow, as an element's properties say it. */
export interface CharacteristicRequest {
  readonly characteristic?: string | GattAddress;
  readonly service?: string;
  readonly instance?: number;
  /** The time in ms between reads of one that cannot notify. At 0 it is read once on each connection. */
  readonly poll?: number;
}

/** What a driver knows of a characteristic's value. */
export type Meaning = Partial<GattDescription>;

export interface Reading {
  readonly value: unknown;
  readonly meaning: Meaning;
  /** When it arrived, in ms since the epoch. */
  readonly reportedAt: number;
  /** When the device says that it measured it, if it says. */
  readonly measuredAt?: number;
}

export interface CharacteristicOptions {
  /** Asked on each update. Following starts afresh when the answer changes. */
  request(): CharacteristicRequest;
  /** The message for a driver that has no way to reach characteristics. */
  unreachable(): string;
  /** Called for each value. */
  onReading?(reading: Reading): void;
  /** Called when values stop coming: the link has ended, or a read has failed. */
  onInterruption?(): void;
}

interface Watchable extends StateSource {
  readonly device?: BluetoothDevice;
  watch?(what: GattWhat, listener: (value: unknown) => void): () => void;
}

export const DEFAULT_POLL = 5000;
const FASTEST_POLL = 100;
/** A longer delay would overflow a timer, and fire at once. */
const SLOWEST_POLL = 2 ** 31 - 1;

const REQUEST_KEYS = ['characteristic', 'service', 'instance', 'poll'] as const;

/** The characteristic that a request names, in the form that `GattDriver` takes. */
export function addressOf({
  characteristic,
  service,
  instance,
}: CharacteristicRequest): GattWhat | undefined {
  if (!characteristic) return undefined;
  if (!service && instance === undefined) return characteristic;
  const address = typeof characteristic === 'object' ? characteristic : { uuid: characteristic };
  return { ...address, ...(service && { service }), ...(instance !== undefined && { instance }) };
}

function intervalOf({ poll = DEFAULT_POLL }: CharacteristicRequest): number {
  if (poll === 0) return 0;
  return Math.min(Math.max(poll, FASTEST_POLL), SLOWEST_POLL);
}

/** Follows one characteristic of the host's device, under any driver, through every connection. */
export class CharacteristicController implements DriverController {
  /** The latest value from the present device. */
  reading: Reading | undefined;
  /** Whether `reading` came over the present link, and nothing has failed since. */
  current = false;

  readonly #host: DriverElement<Watchable>;
  readonly #options: CharacteristicOptions;
  readonly #following: TaskController;
  #request: CharacteristicRequest = {};
  #wasLinked = false;
  /** The device that `reading` came from. */
  #device: unknown;
  /** Why the latest frame on this link was refused. */
  #refusal: BleError | undefined;

  constructor(host: DriverElement, options: CharacteristicOptions) {
    this.#host = host;
    this.#options = options;
    this.#following = new TaskController(host);
    host.addController(this);
  }

  /** For a `FreshnessController` to judge. Undefined if no characteristic is named. */
  get observation(): Observation | undefined {
    if (!this.#request.characteristic) return undefined;
    return {
      hasValue: this.reading !== undefined,
      isFromThisLink: this.current && this.#host.linked,
      reportedAt: this.reading?.reportedAt,
      measuredAt: this.reading?.measuredAt,
      refusal: this.#refusal,
    };
  }

  hostDriverChanged(): void {
    this.#wasLinked = this.#host.linked;
    this.#restart();
  }

  hostStateChanged(): void {
    if (this.#host.source?.device !== this.#device) this.reading = undefined;
    // A value can arrive before the link is ready, so only a link that was ready and has ended outdates one.
    const { linked } = this.#host;
    if (this.#wasLinked && !linked) this.#interrupt();
    this.#wasLinked = linked;
  }

  hostUpdate(): void {
    const request = this.#options.request();
    if (REQUEST_KEYS.some((key) => request[key] !== this.#request[key])) this.#restart();
  }

  #restart() {
    this.#following.abort();
    this.#request = this.#options.request();
    this.reading = undefined;
    this.current = false;
    this.#refusal = undefined;
    this.#host.failure = undefined;
    const { source } = this.#host;
    const what = addressOf(this.#request);
    if (source && what) void this.#following.run((signal) => this.#follow(source, what, signal));
  }

  async #follow(source: Watchable, what: GattWhat, signal: AbortSignal) {
    // A driver's own `watch` comes before a borrowed one.
    if (source.watch && !('read' in source)) {
      const stop = source.watch(what, (value) => this.#take(value, {}));
      signal.addEventListener('abort', () => stop());
      return;
    }
    await loadCompanion(this.#host, source, signal);
    const reachable = await followCharacteristic(source, what, signal, {
      interval: intervalOf(this.#request),
      onValue: this.#take,
      onError: this.#fail,
      onInterrupt: () => this.#interrupt(),
    });
    if (!reachable) throw new BleError('invalid-value', this.#options.unreachable());
  }

  readonly #take = (value: unknown, meaning: Meaning) => {
    this.reading = { value, meaning, reportedAt: Date.now(), measuredAt: measuredAt(value, meaning) };
    this.current = true;
    this.#refusal = undefined;
    this.#device = this.#host.source?.device;
    this.#host.failure = undefined;
    this.#host.requestFrame();
    this.#options.onReading?.(this.reading);
  };

  readonly #fail = (error: BleError) => {
    this.#interrupt();
    if (error.code === 'malformed') this.#refusal = error;
    // A poll that keeps failing is one failure.
    else if (error.message !== this.#host.failure?.message) this.#host.reportFailure(error);
  };

  #interrupt() {
    this.current = false;
    this.#refusal = undefined;
    this.#options.onInterruption?.();
    this.#host.requestFrame();
  }
}
