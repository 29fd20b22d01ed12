import { defer, ignore, until } from './async.js';
import { BleError } from './errors.js';
import type { Gatt } from './gatt.js';
import { lastWrites } from './last-writes.js';

type Write = () => Promise<void>;

/**
 * Holds a write back until the returned function is called, or until `disconnect()` ends this connection. It goes
 * out once, even if it is waiting in the queue at the disconnect, and never on a later link.
 */
export function deferWrite(gatt: Gatt, write: Write, enqueue: (task: Write) => Promise<void>): Write {
  const { signal } = gatt;
  const pending = lastWrites.get(signal) ?? new Set();
  const outcome = defer();
  outcome.promise.catch(ignore);
  let hasStarted = false;

  async function writeOnce() {
    if (hasStarted || signal.aborted) return;
    hasStarted = true;
    await write().then(outcome.resolve, outcome.reject);
    // Only now, so that a disconnect keeps the link open for a write that is under way.
    pending.delete(writeOnce);
  }

  lastWrites.set(signal, pending.add(writeOnce));
  return () => {
    enqueue(writeOnce).catch((error: BleError) => {
      // A job that `disconnect()` drops is still among the last writes.
      if (error.code !== 'disconnected') outcome.reject(error);
    });
    return until(signal, outcome.promise);
  };
}

/** What is deferred with no connection. */
export const neverWritten: Write = () => Promise.reject(new BleError('disconnected'));
