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
>;

type Owner = StateSource & { readonly device?: BluetoothDevice };

type OnError = (error: BleError) => void;

interface Companion {
  readonly driver: GattDriver;
  readonly users: Set<{ onError: OnError }>;
  close(): void;
}

/** A companion that the link dies under this often in a row may be the cause, and waits for the next `connect()`. */
const TRIES = 3;

const companions = new WeakMap<Owner, Companion>();

/** Keeps a second driver on the owner's link while the owner is connected, and never a moment longer. */
function accompany(owner: Owner, driver: GattDriver): Companion {
  const users = new Set<{ onError: OnError }>();
  let tries = 0;
  let joined = false;

  async function join(device: BluetoothDevice) {
    if (tries++ >= TRIES) throw new BleError('unknown');
    await driver.connect({ device });
    tries = 0;
  }

  function report(error: BleError) {
    if (error.code !== 'cancelled') for (const { onError } of users) onError(error);
  }

  const unsubscribe = owner.subscribe(({ status } = owner.state) => {
    if (status === 'disconnected') tries = 0;
    if (joined === (status === 'connected')) return;
    joined = !joined;
    if (!joined) void driver.disconnect();
    // The owner may have moved on since this state was published, and then there is no link to join.
    else if (owner.device && owner.state.status === 'connected') join(owner.device).catch(report);
  });
  return {
    driver,
    users,
    close() {
      unsubscribe();
      void driver.disconnect();
    },
  };
}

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
  const { read, watch } = source as Partial<GattAccess>;
  if (read && watch) return source as unknown as GattAccess;
  if (!('device' in source)) return;
  const { GattDriver } = await import('./driver.js');
  if (signal.aborted) return;
  const companion = companions.get(source) ?? accompany(source, new GattDriver({ reconnect: false }));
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
  let known: unknown;
  const unsubscribe = gatt.subscribe(({ status = 'connected', services } = gatt.state) => {
    const connected = status === 'connected';
    if (connected === !!current && services === known) return;
    known = services;
    current?.abort();
    current = connected ? new AbortController() : undefined;
    if (current) start(current.signal);
  });
  signal.addEventListener('abort', () => {
    unsubscribe();
    current?.abort();
  });
}
