import { callListener, ignore, pause, throwIfAborted, until } from './async.js';
import { batteryLevel } from './battery.js';
import { copyBytes } from './bytes.js';
import { BleError } from './errors.js';
import { decodeFrame } from './frames.js';
import type { Gatt } from './gatt.js';
import type { Link, OperationOptions } from './link.js';
import type { ReportLog } from './reports.js';
import { Subscription } from './subscription.js';
import { toUuid, type Uuid } from './uuid.js';

/** One driver's use of one link. */
export interface GattSession {
  /** What the driver's code is given. Its functions need no `this`, so it works behind a proxy. */
  readonly gatt: Gatt;
  readonly link: Link;
  /** How the device has sent a value on this link, if it has. Its battery level does not count. */
  measuredBy?: 'notification' | 'indication';
  /** Stops the watchers and polls, and gives up the driver's share in the link. */
  readonly close: () => void;
}

/** What a session needs from its driver's connection. */
export interface SessionHost {
  readonly timeout: number;
  readonly log: ReportLog;
  /** For each optional step, how many times in a row the link has dropped during it. */
  readonly dropsByStep: Map<string, number>;
  readonly enqueue: (task: () => Promise<unknown>) => Promise<unknown>;
  readonly onMalformed: () => void;
}

/** What fits in one packet on any link, for browsers that do not tell the real size. */
const SAFE_PACKET_SIZE = 20;
/** How much longer an operation may take when the system may ask a person to pair. */
const PAIRING_TIMEOUT_FACTOR = 6;
/** An optional step is skipped once the link has dropped during it this many times in a row. */
const MAX_DROPS_PER_STEP = 2;

/** A write is acknowledged unless the characteristic offers only the other kind. */
function prefersResponse(handle: BluetoothRemoteGATTCharacteristic): boolean {
  // Some iOS browsers leave out the properties.
  const properties = handle.properties as BluetoothCharacteristicProperties | undefined;
  return properties?.write || !properties?.writeWithoutResponse;
}

function deliveryOf({ properties }: BluetoothRemoteGATTCharacteristic): GattSession['measuredBy'] {
  return properties?.indicate && !properties.notify ? 'indication' : 'notification';
}

function checkPacketSize(server: BluetoothRemoteGATTServer, bytes: Uint8Array) {
  const { maxWriteWithoutResponseSize: size = SAFE_PACKET_SIZE } = server as {
    maxWriteWithoutResponseSize?: number;
  };
  if (bytes.length <= size) return;
  throw new BleError(
    'invalid-value',
    `A write without response must be ${size} bytes or less. If the device takes more, pass { response: false }.`,
  );
}

function writeValue(handle: BluetoothRemoteGATTCharacteristic, bytes: BufferSource, withResponse: boolean) {
  const write = withResponse ? handle.writeValueWithResponse : handle.writeValueWithoutResponse;
  // Some iOS browsers have only the older method, which picks the kind of write itself.
  return (write ?? handle.writeValue).call(handle, bytes);
}

export function openGattSession(link: Link, host: SessionHost): GattSession {
  const abortController = new AbortController();
  const { signal } = abortController;
  const { log } = host;
  /** The watch that was started last, and whether it has had a measurement. */
  let latestWatch = { hasMeasured: false };

  function close() {
    if (signal.aborted) return;
    link.signal.removeEventListener('abort', close);
    link.release();
    abortController.abort(link.signal.reason ?? new BleError('disconnected'));
  }

  const timeoutFor = ({ secure }: { secure?: boolean }) =>
    secure ? host.timeout * PAIRING_TIMEOUT_FACTOR : host.timeout;

  function run<T>(operation: () => Promise<T>, options: OperationOptions): Promise<T> {
    // If the session closes while this waits, it is skipped. Failing instead would end a link that others use.
    const unlessClosed = async () => (signal.aborted ? undefined : operation());
    return until(signal, link.run(unlessClosed, options) as Promise<T>);
  }

  /** Looks an attribute up once for each link. */
  async function discover<T>(key: string, lookUp: () => Promise<T>): Promise<T> {
    if (!link.handles.has(key)) {
      link.handles.set(key, await run(lookUp, { timeout: host.timeout, repeatable: true }));
    }
    return link.handles.get(key) as T;
  }

  function findService(service: Uuid) {
    const uuid = toUuid(service);
    return discover(uuid, () => link.server.getPrimaryService(uuid));
  }

  const find: Gatt['find'] = async ({ service, uuid }) => {
    const parent = await findService(service);
    return discover(service + uuid, () => parent.getCharacteristic(uuid));
  };

  const gatt: Gatt = {
    signal,
    find,

    run: (operation) => run(() => operation(link.server), { timeout: host.timeout }),

    async has(service) {
      try {
        await findService(service);
        return true;
      } catch (error) {
        if ((error as BleError).code === 'not-found') return false;
        throw error;
      }
    },

    async read(characteristic, target) {
      const subscription = Subscription.of(link, target?.handle ?? (await find(characteristic)));
      const view = await run(() => subscription.read(), { timeout: timeoutFor(characteristic) });
      let value;
      try {
        value = decodeFrame(characteristic, view);
        return value;
      } finally {
        log.noteRead(log.originOf(characteristic), value);
      }
    },

    async write(characteristic, value, options = {}) {
      const bytes = copyBytes(characteristic.encode(value));
      const handle = options.handle ?? (await find(characteristic));
      const withResponse = options.response ?? prefersResponse(handle);
      if (!withResponse) {
        if (options.response !== false) checkPacketSize(link.server, bytes);
        await link.paceWrite(signal);
      }
      await run(() => writeValue(handle, bytes, withResponse), { timeout: timeoutFor(characteristic) });
    },

    async watch(characteristic, listener, options) {
      const handle = options?.handle ?? (await find(characteristic));
      const origin = log.originOf(characteristic);
      const watch = { hasMeasured: false };
      latestWatch = watch;
      const deliver = (view: DataView) => {
        if (!watch.hasMeasured && characteristic.uuid !== batteryLevel.uuid) {
          watch.hasMeasured = true;
          if (session.measuredBy !== 'indication') session.measuredBy = deliveryOf(handle);
        }
        try {
          log.deliver(origin, listener, decodeFrame(characteristic, view));
        } catch (thrown) {
          const error = thrown as BleError;
          host.onMalformed();
          log.refuse(origin, error);
          callListener(options?.onError ?? ignore, error);
        }
      };
      return Subscription.of(link, handle).watch(deliver, signal, timeoutFor(characteristic));
    },

    async optional(name, step) {
      const dropCount = host.dropsByStep.get(name) ?? 0;
      if (dropCount >= MAX_DROPS_PER_STEP) return undefined;
      const watchBefore = latestWatch;
      const result = await step().catch(() => undefined);
      // A step that brought a measurement has worked, even if the device then hung up.
      const hasMeasured = latestWatch !== watchBefore && latestWatch.hasMeasured;
      host.dropsByStep.set(name, signal.aborted && !hasMeasured ? dropCount + 1 : 0);
      throwIfAborted(signal);
      return result;
    },

    poll(ms, task) {
      async function repeat() {
        while (!signal.aborted) {
          await pause(signal, ms);
          await host.enqueue(task).catch(ignore);
        }
      }
      repeat().catch(ignore);
    },
  };

  const session: GattSession = { gatt, link, close };
  link.signal.addEventListener('abort', close);
  return session;
}
