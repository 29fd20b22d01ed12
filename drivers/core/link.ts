import { ignore, pause, until } from './async.js';
import { BleError, causedBy, toBleError } from './errors.js';

/** One physical connection, shared by all drivers on the device. It is used once: handles die with it. */
export interface Link {
  readonly server: BluetoothRemoteGATTServer;
  readonly opened: Promise<void>;
  /** Aborts, with the reason, when the link ends. */
  readonly signal: AbortSignal;
  /** Services and characteristics found so far, and what is known of each. */
  readonly handles: Map<unknown, unknown>;
  /** Runs one native operation, alone on the air and under a deadline. */
  run<T>(operation: () => Promise<T>, timeout: number, repeatable?: boolean): Promise<T>;
  /** Gives up one user's share. The last to do so closes the link. */
  release(): void;
  users: number;
  /** The device has had a link before this one. */
  readonly reopened: boolean;
  /** When the next unacknowledged write may start. */
  quietUntil: number;
}

const BUSY_RETRIES = 5;
const FLAKY_RETRIES = 2;
const DROP = 'gattserverdisconnected';

/** The latest link to each device, open or not. */
const links = new WeakMap<BluetoothDevice, Link>();

/** Takes a share in the device's link, opening one if there is none. */
export function acquireLink(device: BluetoothDevice, connectTimeout: number): Link {
  let link = links.get(device);
  if (!link || link.signal.aborted) link = openLink(device, connectTimeout);
  link.users++;
  return link;
}

function openLink(device: BluetoothDevice, connectTimeout: number): Link {
  const server = device.gatt!;
  const ending = new AbortController();
  const { signal } = ending;
  let air: Promise<unknown> = Promise.resolve();

  function close(reason = new BleError('disconnected')) {
    if (signal.aborted) return;
    device.removeEventListener(DROP, onDrop);
    hangUp();
    ending.abort(reason);
  }

  function hangUp() {
    try {
      server.disconnect();
    } catch {
      // Some implementations throw when there is nothing to close.
    }
  }

  // The event carries no reason and can be late, so one left over from an earlier link must not end this one.
  function onDrop() {
    if (!server.connected) close();
  }

  // A native call cannot be withdrawn, so the only way to free the air after a deadline is to end the link.
  async function within<T>(ms: number, operation: () => Promise<T>): Promise<T> {
    signal.throwIfAborted();
    // A longer delay, such as Infinity, would overflow the timer and fire at once.
    const timer = setTimeout(() => close(new BleError('timeout')), Math.min(ms, 1e9));
    try {
      return await until(signal, operation());
    } catch (thrown) {
      throw toBleError(thrown);
    } finally {
      clearTimeout(timer);
    }
  }

  async function connect() {
    await server.connect();
    if (!signal.aborted) device.addEventListener(DROP, onDrop);
    // It arrived after we gave up. Close it, unless a newer attempt wants the device.
    else if (links.get(device)!.signal.aborted) hangUp();
  }

  async function persist<T>(operation: () => Promise<T>, timeout: number, repeatable?: boolean): Promise<T> {
    for (let tries = 1; ; tries++) {
      try {
        return await within(timeout, operation);
      } catch (thrown) {
        const error = thrown as BleError;
        // The drop event may never come, and a stale handle needs fresh discovery: either way, start again.
        if (error.code === 'disconnected' || server.connected === false) {
          close(new BleError('disconnected', undefined, { cause: error.cause }));
        }
        signal.throwIfAborted();
        // A busy stack sent nothing, so even a write is safe to repeat.
        const flaky = repeatable && error.code === 'unknown' ? FLAKY_RETRIES : 0;
        if (tries > (causedBy(error, /in progress/i) ? BUSY_RETRIES : flaky)) throw error;
        await pause(signal, 10 << tries);
      }
    }
  }

  const link: Link = {
    server,
    signal,
    handles: new Map(),
    reopened: links.has(device),
    users: 0,
    quietUntil: 0,
    opened: within(connectTimeout, connect),
    run(operation, timeout, repeatable) {
      const result = air.then(() => persist(operation, timeout, repeatable));
      air = result.catch(ignore);
      return result;
    },
    release() {
      if (!--link.users) close();
    },
  };
  links.set(device, link);
  return link;
}
