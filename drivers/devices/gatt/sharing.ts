import { BleError } from '../../core/errors.js';
import type { GattDriver } from './driver.js';
import type { StateSource } from '../../core/state-source.js';

/** What an element needs to reach any characteristic. `GattDriver` has it. */
export type GattAccess = Pick<
  GattDriver,
  | 'state'
  | 'subscribe'
  | 'read'
  | 'write'
  | 'watch'
  | 'describe'
  | 'descriptors'
  | 'readDescriptor'
  | 'writeDescriptor'
> &
  Partial<Pick<GattDriver, 'deferWrite'>>;

type Owner = StateSource & { readonly device?: BluetoothDevice };

type OnError = (error: BleError) => void;

/** A `GattDriver` that shares the link of another driver, its owner. */
interface Companion {
  readonly driver: GattDriver;
  readonly users: Set<{ onError: OnError }>;
  resetTries(): void;
  close(): void;
}

/**
 * If the link drops this many times in a row while a companion is joining it, the companion may be the cause.
 * It then waits for the owner's next `connect()`.
 */
const MAX_TRIES = 3;

const companions = new WeakMap<Owner, Companion>();

/** Keeps a second driver on the owner's link only while the owner is connected. */
function createCompanion(owner: Owner, driver: GattDriver): Companion {
  const users = new Set<{ onError: OnError }>();
  let tries = 0;
  let joined = false;

  async function join(device: BluetoothDevice) {
    if (tries >= MAX_TRIES) {
      throw new BleError(
        'unknown',
        'The link drops whenever its services are listed. Pair the device, then connect again.',
      );
    }
    tries++;
    await driver.connect({ device });
    tries = 0;
  }

  function report(error: BleError) {
    if (error.code === 'cancelled') return;
    for (const { onError } of users) onError(error);
  }

  const unsubscribe = owner.subscribe(({ status } = owner.state) => {
    if (status === 'disconnected') tries = 0;
    const connected = status === 'connected';
    if (connected === joined) return;
    joined = connected;
    if (!joined) void driver.disconnect();
    // The owner may have moved on since this state was published, and then there is no link to join.
    else if (owner.device && owner.state.status === 'connected') join(owner.device).catch(report);
  });
  return {
    driver,
    users,
    resetTries() {
      tries = 0;
    },
    close() {
      unsubscribe();
      void driver.disconnect();
    },
  };
}

/** Call it when a value arrives. A device that measures and then hangs up is working, however often the link drops. */
export function keepCompanionTrying(owner: Owner): void {
  companions.get(owner)?.resetTries();
}

function hasOwnAccess(source: Owner): boolean {
  const { read, watch } = source as Partial<GattAccess>;
  return Boolean(read && watch);
}

/** Whether reaching the source's characteristics takes a second driver on its link. */
export const needsCompanion = (source: Owner): boolean => !hasOwnAccess(source) && 'device' in source;

/**
 * Access to the characteristics of a driver's device, until the signal aborts: the driver itself if it has it, else
 * a `GattDriver` that shares its link, whose failures to connect go to `onError`. Undefined if the driver has no
 * device to share.
 */
export async function borrowGatt(
  source: Owner,
  signal: AbortSignal,
  onError: OnError = console.error,
): Promise<GattAccess | undefined> {
  if (hasOwnAccess(source)) return source as unknown as GattAccess;
  if (!needsCompanion(source)) return;
  const { CompanionDriver } = await import('./companion-driver.js');
  if (signal.aborted) return;
  const companion = companions.get(source) ?? createCompanion(source, new CompanionDriver(source));
  const user = { onError };
  companions.set(source, companion);
  companion.users.add(user);
  signal.addEventListener('abort', () => {
    companion.users.delete(user);
    if (companion.users.size) return;
    companions.delete(source);
    companion.close();
  });
  return companion.driver;
}

/**
 * Calls `start` for each connection, and again when the services change. Its signal aborts when either comes to an
 * end, or when `signal` does.
 */
export function whileConnected(
  gatt: GattAccess,
  signal: AbortSignal,
  start: (signal: AbortSignal) => void,
): void {
  if (signal.aborted) return;
  let current: AbortController | undefined;
  let knownServices: unknown;
  const unsubscribe = gatt.subscribe(({ status = 'connected', services } = gatt.state) => {
    const connected = status === 'connected';
    const started = current !== undefined;
    if (connected === started && services === knownServices) return;
    knownServices = services;
    current?.abort();
    current = connected ? new AbortController() : undefined;
    if (current) start(current.signal);
  });
  signal.addEventListener('abort', () => {
    unsubscribe();
    current?.abort();
  });
}
