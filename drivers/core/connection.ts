import { ignore, until } from './async.js';
import { BleError, toBleError } from './errors.js';
import type { Gatt } from './gatt.js';
import { acquireLink } from './link.js';
import { chooseDevice, type ConnectOptions, type DriverOptions, type DriverProfile } from './options.js';
import { queueOf, type Job, type Queue } from './queue.js';
import { ATTEMPTS, backOff, endsReconnecting, isForgotten } from './retry.js';
import { openSession, type Session } from './session.js';
import { transitions, type DriverState, type StatusEvent } from './status.js';
import type { Store } from './store.js';

export type Task<Result, Value = never> = (gatt: Gatt, value: Value) => Promise<Result>;

type JobOptions<Value> = Pick<Job<Value>, 'key' | 'value' | 'merge' | 'urgent'>;

/** Takes one driver through the life cycle in `status.ts`, and admits its jobs to the device's queue. */
export interface Connection {
  device(): BluetoothDevice | undefined;
  malformedFrames(): number;
  connect(options: ConnectOptions): Promise<void>;
  disconnect(tearDown?: Task<void>): Promise<void>;
  /** A `lasting` job waits for the link rather than failing without one. */
  enqueue<Result, Value>(
    task: Task<Result, Value>,
    job?: JobOptions<Value>,
    lasting?: boolean,
  ): Promise<Result>;
}

/** After this many failures, `state.error` says why reconnecting is not getting through. */
const QUIET_FAILURES = 4;
/** A setting that the link dies under this often is taken to be the cause. */
const SETTING_TRIES = 3;

export function createConnection(
  profile: DriverProfile<object>,
  options: DriverOptions,
  store: Store<DriverState>,
  setUp: (gatt: Gatt) => Promise<void>,
): Connection {
  const { timeout = 5000, connectTimeout = 10_000, reconnect = true } = options;
  const strikes = new Map<string, number>();
  let device: BluetoothDevice | undefined;
  let queue: Queue | undefined;
  let session: Session | undefined;
  /** Lives from `connect()` until the status is `disconnected` again. */
  let intent: AbortController;
  /** Settles when the status next becomes `connected` or `disconnected`. */
  let ready: Promise<void>;
  let closing: Promise<unknown> | undefined;
  let malformedFrames = 0;

  const is = (status: DriverState['status']) => store.get().status === status;

  function send(event: StatusEvent, patch?: Partial<DriverState>) {
    const status = transitions[store.get().status][event];
    if (status) store.update({ error: undefined, ...patch, status });
  }

  const runOn = <Result, Value>(gatt: Gatt, task: Task<Result, Value>, value?: Value) => {
    gatt.signal.throwIfAborted();
    return until(gatt.signal, task(gatt, value as Value));
  };

  /** Changes the status, then runs `work` as the attempt that `connect()` calls share. */
  function begin(event: StatusEvent, work: (signal: AbortSignal) => Promise<void>, patch?: object) {
    const { signal } = intent;
    strikes.clear();
    let start: (result: Promise<void>) => void;
    // Listeners hear of the status first and may call `connect()`, so the promise has to exist by then.
    ready = new Promise<void>((resolve) => (start = resolve)).catch((thrown) => {
      signal.throwIfAborted();
      const cause = toBleError(thrown);
      const error =
        cause.code === 'disconnected' ? new BleError('connect-failed', undefined, { cause }) : cause;
      end(error.code === 'cancelled' ? undefined : error);
      throw error;
    });
    ready.catch(ignore);
    send(event, patch);
    start!(work(signal));
  }

  /** Adopts a device. What was known of another one is forgotten. */
  function adopt(chosen: BluetoothDevice) {
    if (chosen === device) return;
    device = chosen;
    queue = queueOf(chosen);
    return { ...profile.state, name: chosen.name ?? undefined, battery: undefined };
  }

  async function attempt(signal: AbortSignal) {
    const link = acquireLink(device!, connectTimeout);
    const onMalformed = () => malformedFrames++;
    const current = (session = openSession(link, { timeout, strikes, enqueue, onMalformed }));
    try {
      // The last session's farewell comes first, and its watchers go with it.
      await until(current.signal, Promise.all([link.opened, closing]));
      await queue!.add({ owner: store, urgent: true, run: () => runOn(current, setUp) });
      current.signal.throwIfAborted();
    } catch (error) {
      current.end();
      throw error;
    }
    current.signal.addEventListener('abort', () => signal.aborted || lose(current.signal.reason as BleError));
    send('ready');
    void queue!.resume();
  }

  async function establish(signal: AbortSignal) {
    for (let failures = 1; ; failures++) {
      signal.throwIfAborted();
      try {
        return await attempt(signal);
      } catch (thrown) {
        signal.throwIfAborted();
        const error = toBleError(thrown);
        if (is('connecting') ? failures >= (ATTEMPTS[error.code] ?? 1) : endsReconnecting(error)) throw error;
        if (is('reconnecting') && (failures >= QUIET_FAILURES || isForgotten(error))) store.update({ error });
        await backOff(device!, signal, failures, error);
      }
    }
  }

  function lose(reason: BleError) {
    if (!reconnect) return end(reason);
    queue!.drop(store, true);
    begin('lose', establish);
  }

  function end(error?: BleError, tearDown?: Task<void>) {
    const last = session;
    session = undefined;
    intent.abort(new BleError('cancelled'));
    queue?.drop(store);
    if (last && tearDown && is('connected')) {
      // Its own owner, so that a quick `connect()` and `disconnect()` cannot drop it.
      const farewell = queue!.add({ owner: last, urgent: true, run: () => runOn(last, tearDown) });
      closing = farewell.catch(ignore).then(last.end);
    } else last?.end();
    send('end', { error });
  }

  const enqueue: Connection['enqueue'] = async <Result, Value>(
    task: Task<Result, Value>,
    job?: JobOptions<Value>,
    lasting?: boolean,
  ) => {
    if (lasting ? is('disconnected') || is('choosing') : !is('connected')) throw new BleError('disconnected');
    let tries = 0;
    return queue!.add<Value>({
      ...job,
      ...(lasting && {
        held: () => !is('connected'),
        retry: (error) =>
          (error as BleError).code === 'disconnected' && is('reconnecting') && ++tries < SETTING_TRIES,
      }),
      owner: store,
      run: (value) => runOn(session!, task, value),
    }) as Promise<Result>;
  };

  async function disconnect(tearDown?: Task<void>) {
    if (!is('disconnected')) end(undefined, tearDown);
    await closing;
  }

  async function connect(request: ConnectOptions) {
    const { device: given, signal: cancel } = request;
    if (cancel?.aborted) throw new BleError('cancelled');
    const idle = is('disconnected');
    if (idle) intent = new AbortController();
    const mine = intent;
    const abandon = () => mine.signal.aborted || is('connected') || end();
    cancel?.addEventListener('abort', abandon);
    try {
      if (idle && given) begin('open', establish, adopt(given));
      else if (idle) {
        begin('choose', async (signal) => {
          signal.throwIfAborted();
          const chosen = await until(signal, chooseDevice(profile, options, request, signal));
          signal.throwIfAborted();
          send('open', adopt(chosen));
          await establish(signal);
        });
      }
      // A listener may have cancelled it already, and even begun another.
      mine.signal.throwIfAborted();
      await ready;
    } finally {
      cancel?.removeEventListener('abort', abandon);
    }
  }

  return { device: () => device, malformedFrames: () => malformedFrames, connect, disconnect, enqueue };
}
