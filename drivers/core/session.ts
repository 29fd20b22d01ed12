import { callListener, ignore, pause, until } from './async.js';
import { copyBytes } from './bytes.js';
import { BleError } from './errors.js';
import type { Gatt } from './gatt.js';
import type { Link } from './link.js';
import { addWatcher, readQuietly } from './notifications.js';
import { toUuid, type Uuid } from './uuid.js';

/** One driver's use of one link. */
export interface Session extends Gatt {
  end(): void;
}

export interface SessionHost {
  readonly timeout: number;
  /** How many times running each optional step has taken the link down. */
  readonly strikes: Map<string, number>;
  readonly enqueue: (task: () => Promise<unknown>) => Promise<unknown>;
  readonly onMalformed: () => void;
}

/** What fits in one packet on any link. The real size is hidden from pages. */
const SAFE_PACKET = 20;
/** About the shortest connection interval. Unacknowledged writes any faster can overflow a device unnoticed. */
const WRITE_GAP = 8;

export function openSession(link: Link, { timeout, strikes, enqueue, onMalformed }: SessionHost): Session {
  const ending = new AbortController();
  const { signal } = ending;
  const deadline = (secure?: boolean) => (secure ? timeout * 6 : timeout);

  function end() {
    if (signal.aborted) return;
    link.signal.removeEventListener('abort', end);
    link.release();
    ending.abort(link.signal.reason ?? new BleError('disconnected'));
  }

  const run = <T>(operation: () => Promise<T>, secure?: boolean, repeatable?: boolean) =>
    until(
      signal,
      link.run(async () => (signal.aborted ? (undefined as T) : operation()), deadline(secure), repeatable),
    );

  async function discover<T>(key: string, lookUp: () => Promise<T>): Promise<T> {
    if (!link.handles.has(key)) link.handles.set(key, await run(lookUp, false, true));
    return link.handles.get(key) as T;
  }

  const service = (uuid: Uuid) => discover(toUuid(uuid), () => link.server.getPrimaryService(toUuid(uuid)));

  const find: Gatt['find'] = async (where) => {
    const parent = await service(where.service);
    return discover(where.service + where.uuid, () => parent.getCharacteristic(where.uuid));
  };

  link.signal.addEventListener('abort', end);

  return {
    signal,
    end,
    find,
    run: (operation) => run(() => operation(link.server)),

    has: (uuid) =>
      service(uuid).then(
        () => true,
        (error: BleError) => error.code !== 'not-found' && Promise.reject(error),
      ),

    async read(characteristic, target) {
      const handle = target?.handle ?? (await find(characteristic));
      return characteristic.decode(await run(() => readQuietly(link, handle), characteristic.secure));
    },

    async write(characteristic, value, { handle, response } = {}) {
      const bytes = copyBytes(characteristic.encode(value));
      const target = handle ?? (await find(characteristic));
      // Some iOS browsers leave out properties, and the methods that name a write type.
      const can = target.properties as BluetoothCharacteristicProperties | undefined;
      const unacknowledged = !(response ?? (can?.write || !can?.writeWithoutResponse));
      if (unacknowledged) {
        if (response !== false && bytes.length > SAFE_PACKET) {
          throw new BleError('invalid-value', 'A write without response must be 20 bytes or less.');
        }
        const wait = link.quietUntil - performance.now();
        if (wait > 0) await pause(signal, wait);
        link.quietUntil = performance.now() + WRITE_GAP;
      }
      const write = unacknowledged ? target.writeValueWithoutResponse : target.writeValueWithResponse;
      await run(() => (write ?? target.writeValue).call(target, bytes), characteristic.secure);
    },

    async watch(characteristic, listener, target) {
      const handle = target?.handle ?? (await find(characteristic));
      const deliver = (view: DataView) => {
        try {
          callListener(listener, characteristic.decode(view));
        } catch {
          onMalformed();
        }
      };
      return addWatcher(link, handle, signal, deadline(characteristic.secure), deliver);
    },

    async optional<T>(name: string, step: () => Promise<T>) {
      const count = strikes.get(name) ?? 0;
      if (count > 1) return;
      const result = await (step().catch(ignore) as Promise<T | undefined>);
      strikes.set(name, signal.aborted ? count + 1 : 0);
      signal.throwIfAborted();
      return result;
    },

    poll(ms, task) {
      const next = () => void pause(signal, ms).then(() => enqueue(task).then(next, next), ignore);
      next();
    },
  };
}
