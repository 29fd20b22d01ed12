import { ignore, pause } from '../../core/async.js';
import { toBleError, type BleError } from '../../core/errors.js';
import type { GattDescription } from './attributes.js';
import type { GattWhat } from './driver.js';
import type { GattAccess } from './sharing.js';

export interface Follower {
  /** The time between reads, in ms. At 0 there is one read. */
  readonly interval: number;
  onValue(value: unknown, description: Partial<GattDescription>): void;
  onError(error: BleError): void;
}

/** Another read may cure these. Repeating any other would only fail again, or prompt a person again. */
const isTransient = ({ code }: BleError) => code === 'unknown' || code === 'malformed';

/** Reports a characteristic's value now and as it changes, by notification or else by polling, until the signal aborts. */
export async function follow(
  gatt: GattAccess,
  what: GattWhat,
  signal: AbortSignal,
  follower: Follower,
): Promise<void> {
  const fail = (thrown: unknown) => {
    const error = toBleError(thrown);
    if (!signal.aborted && error.code !== 'disconnected') follower.onError(error);
    return error;
  };
  let description: Partial<GattDescription>;
  try {
    description = (await (gatt as Partial<GattAccess>).describe?.(what)) ?? {};
  } catch (error) {
    fail(error);
    return;
  }
  if (signal.aborted) return;

  const { properties = [] } = description;
  const notifies = !properties.length || properties.includes('notify') || properties.includes('indicate');
  const readable = !properties.length || properties.includes('read') || !notifies;
  const report = (value: unknown) => {
    if (!signal.aborted) follower.onValue(value, description);
  };

  const cannotWatch = new Promise<void>((resolve) => {
    if (!notifies) return resolve();
    const onError = (error: BleError) => {
      if (readable) resolve();
      else fail(error);
    };
    signal.addEventListener('abort', gatt.watch(what, report, { onError }));
  });

  /** Tells whether reading again is worth it. */
  async function read() {
    try {
      report(await gatt.read(what));
      return true;
    } catch (error) {
      return isTransient(fail(error));
    }
  }

  if (!readable || !(await read())) return;
  await cannotWatch;
  while (follower.interval) {
    await pause(signal, follower.interval).catch(ignore);
    if (signal.aborted || !(await read())) return;
  }
}
