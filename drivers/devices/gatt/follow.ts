import { ignore, pause } from '../../core/async.js';
import { toBleError, type BleError } from '../../core/errors.js';
import type { FormatOptions } from '../../standard/formats/names.js';
import type { GattDescription, GattProperty } from './attributes.js';
import type { GattWhat } from './driver.js';
import { borrowGatt, keepCompanionTrying, whileConnected, type GattAccess } from './sharing.js';

type Description = Partial<GattDescription>;

export interface Follower extends FormatOptions {
  /** The time between reads of a characteristic that cannot notify, in ms. At 0 there is one read. */
  readonly interval: number;
  /** It is no failure if the characteristic can only be written, or holds no bytes yet. */
  readonly isOptional?: boolean;
  onValue(value: unknown, description: Description): void;
  /** A failure, or with the code `malformed` a frame that was refused. A later value means that it has passed. */
  onError(error: BleError): void;
  /** The link that brought the last value has ended, or its services have changed. */
  onInterrupt?(): void;
}

/** Another read may cure these. Repeating any other would only fail again, or prompt a person again. */
const isTransient = ({ code }: BleError) => code === 'unknown' || code === 'malformed';

const formatOf = ({ format, offset, scale }: FormatOptions): FormatOptions => ({ format, offset, scale });

/** Some browsers do not tell the properties, and then everything is tried. */
function mayHave({ properties = [] }: Description, property: GattProperty) {
  return properties.length === 0 || properties.includes(property);
}

async function describe(gatt: Partial<GattAccess>, what: GattWhat, follower: Follower): Promise<Description> {
  return (await gatt.describe?.(what, formatOf(follower))) ?? {};
}

/** Undefined if an optional value is not to be had. */
async function readValue(gatt: GattAccess, what: GattWhat, follower: Follower): Promise<unknown> {
  try {
    return await gatt.read(what, formatOf(follower));
  } catch (error) {
    if (!follower.isOptional) throw error;
    const { code } = toBleError(error);
    if (code === 'not-permitted') return undefined;
    // A sketch need not give a characteristic a value before it is first written.
    if (code === 'malformed' && (await gatt.read(what, { raw: true })).length === 0) return undefined;
    throw error;
  }
}

/** Reports a characteristic's value once, if it can be read. Nothing is reported after the signal aborts. */
export async function readOnce(
  gatt: GattAccess,
  what: GattWhat,
  signal: AbortSignal,
  follower: Follower,
): Promise<void> {
  try {
    const description = await describe(gatt, what, follower);
    if (!mayHave(description, 'read')) return;
    const value = await readValue(gatt, what, follower);
    if (value !== undefined && !signal.aborted) follower.onValue(value, description);
  } catch (thrown) {
    const error = toBleError(thrown);
    if (!signal.aborted && error.code !== 'disconnected') follower.onError(error);
  }
}

/** One characteristic being followed: a watcher that lasts until the signal aborts, and reads on each connection. */
class Following {
  readonly #gatt: GattAccess;
  readonly #what: GattWhat;
  readonly #signal: AbortSignal;
  readonly #follower: Follower;
  #description: Description = {};
  #hasCurrentValue = false;
  /** Why notifications could not be started, the last time that they were tried. */
  #watchError: BleError | undefined;
  #onWatchError: (error: BleError) => void = ignore;

  constructor(gatt: GattAccess, what: GattWhat, signal: AbortSignal, follower: Follower) {
    this.#gatt = gatt;
    this.#what = what;
    this.#signal = signal;
    this.#follower = follower;
    const stop = gatt.watch(what, (value) => this.#report(value), {
      ...formatOf(follower),
      onStart: (description, connection) => {
        this.#description = description;
        this.#watchError = undefined;
        connection.addEventListener('abort', this.#interrupt, { signal });
      },
      onMalformed: (error) => this.#fail(error),
      onError: (error) => {
        this.#watchError = error;
        this.#onWatchError(error);
      },
    });
    signal.addEventListener('abort', stop);
  }

  /** Reads the value, and polls it if it cannot be watched, until `connection` aborts. */
  async readOn(connection: AbortSignal): Promise<void> {
    connection.addEventListener('abort', this.#interrupt);
    try {
      this.#description = await describe(this.#gatt, this.#what, this.#follower);
    } catch (error) {
      if (!connection.aborted) this.#fail(error);
      return;
    }
    if (connection.aborted) return;

    const notifies = mayHave(this.#description, 'notify') || mayHave(this.#description, 'indicate');
    const readable = mayHave(this.#description, 'read');
    if (!readable && this.#follower.isOptional) return;

    // With neither, the read is tried for the sake of its error.
    if (!readable && notifies) {
      const error = await this.#untilWatchFails();
      if (!connection.aborted) this.#fail(error);
      return;
    }
    if (!(await this.#read(connection))) return;
    if (notifies) await this.#untilWatchFails();
    while (this.#follower.interval) {
      await pause(connection, this.#follower.interval).catch(ignore);
      if (connection.aborted || !(await this.#read(connection))) return;
    }
  }

  /** Tells whether reading again is worth it. */
  async #read(connection: AbortSignal) {
    try {
      const value = await readValue(this.#gatt, this.#what, this.#follower);
      const isMissing = value === undefined && this.#follower.isOptional;
      if (!connection.aborted && !isMissing) this.#report(value);
      return !connection.aborted;
    } catch (error) {
      if (connection.aborted) return false;
      this.#fail(error);
      return isTransient(toBleError(error));
    }
  }

  #untilWatchFails() {
    return new Promise<BleError>((resolve) => {
      if (this.#watchError) resolve(this.#watchError);
      else this.#onWatchError = resolve;
    });
  }

  #report(value: unknown) {
    if (this.#signal.aborted) return;
    this.#hasCurrentValue = true;
    this.#follower.onValue(value, this.#description);
  }

  #fail(thrown: unknown) {
    const error = toBleError(thrown);
    if (!this.#signal.aborted && error.code !== 'disconnected') this.#follower.onError(error);
  }

  readonly #interrupt = () => {
    if (!this.#hasCurrentValue) return;
    this.#hasCurrentValue = false;
    this.#follower.onInterrupt?.();
  };
}

/** Reports a characteristic's value now and as it changes, for one connection: until the signal aborts. */
async function follow(
  gatt: GattAccess,
  what: GattWhat,
  signal: AbortSignal,
  follower: Follower,
): Promise<void> {
  if (!signal.aborted) await new Following(gatt, what, signal, follower).readOn(signal);
}

/**
 * Reports a characteristic's value under any driver, on every connection, until the signal aborts. It subscribes
 * while the driver is still connecting, so it hears a device that sends one measurement and hangs up. Resolves with
 * false if the source has no way to reach a characteristic.
 */
export async function followCharacteristic(
  source: Parameters<typeof borrowGatt>[0],
  what: GattWhat,
  signal: AbortSignal,
  follower: Follower,
): Promise<boolean> {
  const gatt = await borrowGatt(source, signal, (error) => follower.onError(error));
  if (signal.aborted) return true;
  if (!gatt) return false;

  // A source with only `read` and `watch` of its own has not promised that a watcher outlives a connection.
  if (typeof gatt.describe !== 'function') {
    whileConnected(gatt, signal, (connection) => {
      void follow(gatt, what, connection, follower);
    });
    return true;
  }
  const following = new Following(gatt, what, signal, {
    ...formatOf(follower),
    interval: follower.interval,
    isOptional: follower.isOptional,
    onValue(value, description) {
      keepCompanionTrying(source);
      follower.onValue(value, description);
    },
    onError: (error) => follower.onError(error),
    onInterrupt() {
      if (!signal.aborted) follower.onInterrupt?.();
    },
  });
  whileConnected(gatt, signal, (connection) => {
    void following.readOn(connection);
  });
  return true;
}

/**
 * When the device says that it took a measurement, in ms since the epoch. Its clock has no time zone, so it is taken
 * to be in this one. Undefined if the value has no time of its own.
 */
export function measuredAt(value: unknown, { timeField }: Description): number | undefined {
  if (timeField === undefined) return undefined;
  const time = (value as Record<string, unknown> | null | undefined)?.[timeField];
  return typeof time === 'string' ? Date.parse(time) : undefined;
}
