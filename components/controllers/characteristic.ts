import { BleError } from '../../drivers/core/errors.js';
import type { Observation } from '../../drivers/core/freshness.js';
import type { StateSource } from '../../drivers/core/state-source.js';
import { unitOf } from '../../drivers/core/units.js';
import type { GattAddress, GattDescription } from '../../drivers/devices/gatt/attributes.js';
import type { GattWhat } from '../../drivers/devices/gatt/driver.js';
import {
  followCharacteristic,
  measuredAt,
  readOnce,
  type Follower,
} from '../../drivers/devices/gatt/follow.js';
import type { GattAccess } from '../../drivers/devices/gatt/sharing.js';
import type { FormatOptions } from '../../drivers/standard/formats/names.js';
import { FrameMerger } from '../../drivers/standard/frame-merger.js';
import type { DriverController, DriverElement } from '../base/driver-element.js';
import { NeedController, type Expectation, type Need } from '../base/needs.js';
import { numberProperty } from '../base/properties.js';
import { valueAt } from '../format/paths.js';
import { loadCompanion } from './companion.js';
import { hasFormatMistake } from './format.js';
import { TaskController } from './task.js';

/** Which characteristic to follow, as an element's properties say it. */
export interface CharacteristicRequest extends FormatOptions {
  readonly characteristic?: string | GattAddress;
  readonly service?: string;
  readonly instance?: number;
  /** The time in ms between reads of one that cannot notify. At 0 it is read once on each connection. */
  readonly poll?: number;
  /** It is no failure if the characteristic can only be written, or holds no bytes yet. */
  readonly isOptional?: boolean;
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
  /** What a simulated device should make of the value. Its `fields` are those that the host shows. */
  expectation(): Expectation;
  /** The message for a driver that has no way to reach characteristics. */
  unreachable(): string;
  /** Called when the driver or the request has changed, and so nothing is known. */
  onRestart?(): void;
  /** Called for each value. */
  onReading?(reading: Reading): void;
  /** Called when values stop coming: the link has ended, or a read has failed. */
  onInterruption?(): void;
}

interface Watchable extends StateSource {
  readonly device?: BluetoothDevice;
  watch?(what: GattWhat, listener: (value: unknown) => void, options?: FormatOptions): () => void;
}

export const DEFAULT_POLL = 5000;
export const pollProperty = numberProperty({ min: 0 });
const FASTEST_POLL = 100;
/** A longer delay would overflow a timer, and fire at once. */
const SLOWEST_POLL = 2 ** 31 - 1;

const REQUEST_KEYS = ['characteristic', 'service', 'instance', 'poll', 'format', 'offset', 'scale'] as const;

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

/** What a request needs of a simulated device; undefined if it names no characteristic. */
export function needOf(request: CharacteristicRequest, expectation?: Expectation): Need | undefined {
  const what = addressOf(request);
  return what === undefined ? undefined : { what, ...formatOptionsOf(request), ...expectation };
}

export function formatOptionsOf({ format, offset, scale }: CharacteristicRequest): FormatOptions {
  return { format, offset, scale };
}

/** The unit of a characteristic's value, or of the field at `path` in it, if that is known. */
export function unitAt({ unit, primary, units }: Meaning, path?: string): string | undefined {
  if (path && units) return Object.hasOwn(units, path) ? units[path] : undefined;
  // With no primary field it is a user's own value, whose fields need not mean what a driver's of that name do.
  if (!path || !primary) return unit;
  if (path === primary && unit) return unit;
  return unitOf(undefined, path);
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
  /** The failure that it gave the host. A value ends that one, and not that of a write. */
  #failure: BleError | undefined;
  /** Aborts when following starts afresh. */
  #signal: AbortSignal | undefined;
  /** This link's frames, if a reading can span several. */
  #merger: FrameMerger | undefined;

  constructor(host: DriverElement, options: CharacteristicOptions) {
    this.#host = host;
    this.#options = options;
    this.#following = new TaskController(host);
    host.addController(new NeedController(host, () => needOf(this.#wantedRequest, options.expectation())));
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
      staleAfter: this.reading?.meaning.staleAfter,
    };
  }

  /** Reads the value now, if it can be read. It never rejects. */
  async readAgain(gatt: GattAccess): Promise<void> {
    const signal = this.#signal;
    const what = addressOf(this.#request);
    if (!signal || signal.aborted || !what) return;
    await readOnce(gatt, what, signal, this.#follower);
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
    const request = this.#wantedRequest;
    if (REQUEST_KEYS.some((key) => request[key] !== this.#request[key])) this.#restart();
  }

  get #wantedRequest(): CharacteristicRequest {
    return hasFormatMistake(this.#host) ? {} : this.#options.request();
  }

  #restart() {
    this.#following.abort();
    this.#request = this.#wantedRequest;
    this.reading = undefined;
    this.current = false;
    this.#refusal = undefined;
    this.#merger = undefined;
    this.#host.failure = undefined;
    this.#options.onRestart?.();
    const { source } = this.#host;
    const what = addressOf(this.#request);
    if (source && what) void this.#following.run((signal) => this.#follow(source, what, signal));
  }

  async #follow(source: Watchable, what: GattWhat, signal: AbortSignal) {
    this.#signal = signal;
    // A driver's own `watch` comes before a borrowed one.
    if (source.watch && !('read' in source)) {
      const stop = source.watch(what, (value) => this.#take(value, {}), formatOptionsOf(this.#request));
      signal.addEventListener('abort', () => stop());
      return;
    }
    await loadCompanion(this.#host, source, signal);
    const reachable = await followCharacteristic(source, what, signal, this.#follower);
    if (!reachable) throw new BleError('invalid-value', this.#options.unreachable());
  }

  get #follower(): Follower {
    return {
      ...formatOptionsOf(this.#request),
      interval: intervalOf(this.#request),
      isOptional: this.#request.isOptional,
      onValue: this.#take,
      onError: this.#fail,
      onInterrupt: () => this.#interrupt(),
    };
  }

  readonly #take = (frame: unknown, meaning: Meaning) => {
    this.#refusal = undefined;
    if (this.#host.failure === this.#failure) this.#host.failure = undefined;
    this.#host.requestFrame();

    let value = frame;
    if (meaning.fieldLifetime !== undefined) {
      this.#merger ??= new FrameMerger(meaning.fieldLifetime);
      value = this.#merger.merge(frame as object);
      // A frame of other fields is no news of the host's, which go on ageing.
      if (!this.#holdsShownField(frame, meaning)) return;
    }
    this.reading = { value, meaning, reportedAt: Date.now(), measuredAt: measuredAt(value, meaning) };
    this.current = true;
    this.#device = this.#host.source?.device;
    this.#options.onReading?.(this.reading);
  };

  #holdsShownField(frame: unknown, { primary = '' }: Meaning) {
    const { fields = [] } = this.#options.expectation();
    const shown = fields.length > 0 ? fields : [primary];
    return shown.some((path) => valueAt(frame, path) !== undefined);
  }

  readonly #fail = (error: BleError) => {
    this.#interrupt();
    if (error.code === 'malformed') {
      this.#refusal = error;
      return;
    }
    // A poll that keeps failing is one failure.
    if (error.message === this.#host.failure?.message) return;
    this.#failure = error;
    this.#host.reportFailure(error);
  };

  #interrupt() {
    this.current = false;
    this.#refusal = undefined;
    this.#merger = undefined;
    this.#options.onInterruption?.();
    this.#host.requestFrame();
  }
}
