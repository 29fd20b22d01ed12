import { ignore } from '../../drivers/core/async.js';
import type { GattDriver } from '../../drivers/devices/gatt/driver.js';
import type { StateSource } from './capabilities.js';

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

interface Companion {
  readonly driver: GattDriver;
  users: number;
  close(): void;
}

/** A companion that the link dies under this often in a row may be the cause, and waits for the next `connect()`. */
const TRIES = 3;

const companions = new WeakMap<Owner, Companion>();

/** Keeps a second driver on the owner's link while the owner is connected, and never a moment longer. */
function accompany(owner: Owner, driver: GattDriver): Companion {
  let tries = 0;
  let joined = false;
  const unsubscribe = owner.subscribe(({ status } = owner.state) => {
    if (status === 'disconnected') tries = 0;
    if (joined === (status === 'connected')) return;
    joined = !joined;
    const { device } = owner;
    if (!joined) void driver.disconnect();
    // The owner may have moved on since this state was published, and then there is no link to join.
    else if (device && owner.state.status === 'connected' && tries++ < TRIES)
      driver.connect({ device }).then(() => (tries = 0), ignore);
  });
  return {
    driver,
    users: 0,
    close() {
      unsubscribe();
      void driver.disconnect();
    },
  };
}

/**
 * Access to the characteristics of a driver's device, until the signal aborts: the driver itself if it has it, else
 * a `GattDriver` that shares its link. Undefined if the driver has no device to share.
 */
export async function borrowGatt(source: Owner, signal: AbortSignal): Promise<GattAccess | undefined> {
  const { read, watch } = source as Partial<GattAccess>;
  if (read && watch) return source as unknown as GattAccess;
  if (!('device' in source)) return;
  const { GattDriver } = await import('../../drivers/devices/gatt/driver.js');
  if (signal.aborted) return;
  const companion = companions.get(source) ?? accompany(source, new GattDriver({ reconnect: false }));
  companions.set(source, companion);
  companion.users++;
  signal.addEventListener('abort', () => {
    if (--companion.users) return;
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
