import { callListener } from './async.js';
import type { BleError } from './errors.js';
import type { DriverState } from './status.js';
import type { Store } from './store.js';

/** What a driver may say of the values that it publishes. */
export interface UpdateOptions {
  /** The values were written to a device that cannot be read back, and nothing has confirmed them. */
  readonly assumed?: boolean;
  /** When the device says that it measured them, in ms since the epoch. */
  readonly measuredAt?: number;
}

/** One call of a driver's `update`. All the fields of the patch share it. */
export interface Report {
  readonly receivedAt: number;
  /** Aborts when the link that it came on ends. Undefined if the driver was not connected. */
  readonly link: AbortSignal | undefined;
  /** Whether the patch also set `updatedAt`. */
  readonly hasUpdatedAt: boolean;
  readonly options: UpdateOptions | undefined;
}

/** A characteristic that the driver reads or watches. */
export interface Origin {
  /** The fields that the driver has been seen to fill from it. */
  readonly fields: Set<string>;
  /** Why its latest notification on this link was refused. */
  refusal?: BleError;
}

/**
 * Records when each field of a driver's state was last reported, and on which link. `freshness.ts` judges by it.
 *
 * A refused frame makes the fields of its characteristic stale, but no driver says which those are. So the log
 * learns them: a field comes from a characteristic if it is published inside its listener, or next after its read.
 */
export class ReportLog {
  readonly reports = new Map<string, Report>();
  readonly origins = new Map<string, Origin>();
  /** The fields whose characteristic has sent a bad frame since they were reported. */
  readonly refusals = new Map<string, BleError>();
  /** Called when freshness may have changed though the state has not. */
  readonly listeners = new Set<() => void>();

  readonly #store: Store<DriverState>;
  #link: AbortSignal | undefined;
  /** The characteristic whose listener is running. */
  #notifying: Origin | undefined;
  /** What has been read since the driver last published anything outside a listener. */
  readonly #reads = new Map<Origin, unknown>();

  constructor(store: Store<DriverState>) {
    this.#store = store;
  }

  /** Publishes a patch, and records that its fields were reported, whether or not they changed. */
  readonly update = (patch: Record<string, unknown>, options?: UpdateOptions): void => {
    const before = this.#store.get();
    const isBetweenConnections = before.status === 'disconnected' && this.#link?.aborted;
    const report: Report = {
      receivedAt: Date.now(),
      link: isBetweenConnections ? undefined : this.#link,
      hasUpdatedAt: patch?.updatedAt !== undefined,
      options,
    };
    const origin = this.#notifying;
    for (const field in patch) {
      this.reports.set(field, report);
      if (this.refusals.size > 0) this.refusals.delete(field);
      origin?.fields.add(field);
    }
    if (!origin) this.#attributeReads(patch);

    // What a subscriber publishes in response does not come from the characteristic.
    this.#notifying = undefined;
    this.#store.update(patch);
    this.#notifying = origin;
    if (this.#store.get() === before) this.#announce();
  };

  /** Forgets everything, for another device. */
  clear(): void {
    this.reports.clear();
    this.origins.clear();
    this.#link = undefined;
  }

  /** Reports from now on belong to the link that this signal ends. */
  beginLink(link: AbortSignal): void {
    this.#link = link;
    this.#reads.clear();
    this.refusals.clear();
    for (const origin of this.origins.values()) origin.refusal = undefined;
  }

  originOf({ service, uuid }: { service: string; uuid: string }): Origin {
    const origin = this.origins.get(service + uuid) ?? { fields: new Set() };
    this.origins.set(service + uuid, origin);
    return origin;
  }

  /** Notes a read. The value is undefined if it was refused. */
  noteRead(origin: Origin, value: unknown): void {
    this.#reads.set(origin, value);
  }

  /** Passes a good notification to the driver's listener. */
  deliver<Value>(origin: Origin, listener: (value: Value) => void, value: Value): void {
    const wasRefused = origin.refusal !== undefined;
    if (wasRefused) {
      origin.refusal = undefined;
      for (const field of origin.fields) this.refusals.delete(field);
    }
    this.#notifying = origin;
    callListener(listener, value);
    this.#notifying = undefined;
    if (wasRefused) this.#announce();
  }

  /** Notes a notification that could not be decoded. */
  refuse(origin: Origin, error: BleError): void {
    origin.refusal = error;
    for (const field of origin.fields) this.refusals.set(field, error);
    this.#announce();
  }

  // One patch may follow several reads. A field that holds the very value of one came from that one.
  #attributeReads(patch: Record<string, unknown>) {
    for (const [origin, value] of this.#reads) {
      const fields = Object.keys(patch ?? {});
      const matching = fields.filter((field) => patch[field] === value);
      for (const field of matching.length > 0 ? matching : fields) origin.fields.add(field);
    }
    this.#reads.clear();
  }

  #announce() {
    for (const listener of this.listeners) callListener(listener, undefined);
  }
}
