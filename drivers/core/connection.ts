import { defer, ignore, throwIfAborted, until } from './async.js';
import { chooseDevice } from './chooser.js';
import { BleError, toBleError } from './errors.js';
import { openGattSession, type GattSession, type SessionHost } from './gatt-session.js';
import type { Gatt } from './gatt.js';
import type { DriverInternals } from './internals.js';
import { lastWrites } from './last-writes.js';
import { Link } from './link.js';
import type { ConnectOptions, DriverOptions, DriverProfile } from './options.js';
import { Queue, type Job } from './queue.js';
import { backOff, RetryPolicy } from './retry.js';
import { transitions, type DriverState, type Status, type StatusEvent } from './status.js';
import type { Store } from './store.js';

export type Task<Result, Value = never> = (gatt: Gatt, value: Value) => Promise<Result>;

type JobOptions<Value> = Pick<Job<Value>, 'key' | 'value' | 'merge' | 'urgent' | 'waitsForLink'>;

const DEFAULT_TIMEOUT = 5000;
const DEFAULT_CONNECT_TIMEOUT = 10_000;
/** If the link drops this many times while one setting is written, the setting is probably the cause, and fails. */
const MAX_SETTING_TRIES = 3;

/** Runs a driver's code, and rejects as soon as the session closes even if that code is still waiting. */
function runTask<Result, Value>(session: GattSession | undefined, task: Task<Result, Value>, value?: Value) {
  if (!session) throw new BleError('disconnected');
  const { gatt } = session;
  throwIfAborted(gatt.signal);
  return until(gatt.signal, task(gatt, value as Value));
}

/**
 * Takes one driver through the life cycle in `status.ts`, and admits its jobs to the device's queue.
 *
 * Listeners hear of each status synchronously, and may call `connect()` or `disconnect()` there and then. So the
 * code checks its signal again after every change of status, as it does after every `await`.
 */
export class Connection {
  device: BluetoothDevice | undefined;
  malformedFrames = 0;

  readonly #profile: DriverProfile<object>;
  readonly #options: DriverOptions;
  readonly #store: Store<DriverState>;
  readonly #setUp: Task<void>;
  readonly #sessionHost: SessionHost;
  readonly #retry = new RetryPolicy();
  #session: GattSession | undefined;
  /** Made by `connect()`, and aborted when the status is `disconnected` again. It lasts through reconnections. */
  #abortController = new AbortController();
  /** Settles when the status next becomes `connected` or `disconnected`. Overlapping `connect()` calls share it. */
  #ready: Promise<void> | undefined;
  /** Settles when the last session's `tearDown` has run, and that session has closed. */
  #tornDown: Promise<void> | undefined;

  constructor({ profile, options, log }: DriverInternals, store: Store<DriverState>, setUp: Task<void>) {
    this.#profile = profile;
    this.#options = options;
    this.#store = store;
    this.#setUp = setUp;
    this.#sessionHost = {
      timeout: options.timeout ?? DEFAULT_TIMEOUT,
      log,
      dropsByStep: this.#retry.dropsByStep,
      enqueue: (task) => this.enqueue(task),
      onMalformed: () => this.malformedFrames++,
    };
  }

  async connect(request: ConnectOptions): Promise<void> {
    if (request.signal?.aborted) throw new BleError('cancelled');
    const isIdle = this.#is('disconnected');
    if (isIdle) this.#abortController = new AbortController();
    const { signal } = this.#abortController;
    const cancel = () => {
      if (!signal.aborted && !this.#is('connected')) this.#end();
    };
    request.signal?.addEventListener('abort', cancel);
    try {
      if (isIdle) this.#start(request, signal);
      // A listener may have cancelled this attempt already, and even begun another.
      throwIfAborted(signal);
      await this.#ready;
    } finally {
      request.signal?.removeEventListener('abort', cancel);
    }
  }

  async disconnect(tearDown?: Task<void>): Promise<void> {
    const writes = this.#session && lastWrites.get(this.#session.gatt.signal);
    const tasks: Task<void>[] = [...(writes ?? [])];
    if (tearDown) tasks.push(tearDown);
    if (!this.#is('disconnected')) this.#end(undefined, tasks);
    await this.#tornDown;
  }

  /** Queues a task. It needs a ready link, or with `waitsForLink` one that is on its way. */
  async enqueue<Result, Value>(task: Task<Result, Value>, options: JobOptions<Value> = {}): Promise<Result> {
    const isLinkComing = this.#is('connecting') || this.#is('reconnecting');
    const isAccepted = this.#is('connected') || (options.waitsForLink && isLinkComing);
    if (!isAccepted || !this.device) throw new BleError('disconnected');

    const job: Job<Value> = { ...options, owner: this, run: (value) => runTask(this.#session, task, value) };
    if (options.waitsForLink) {
      let tries = 0;
      job.isBlocked = () => !this.#is('connected');
      job.shouldRetry = (error) => {
        tries++;
        const wasCutOff = (error as BleError).code === 'disconnected' && this.#is('reconnecting');
        return wasCutOff && tries < MAX_SETTING_TRIES;
      };
    }
    return Queue.of(this.device).add(job) as Promise<Result>;
  }

  #is(status: Status) {
    return this.#store.get().status === status;
  }

  #transition(event: StatusEvent, patch?: Partial<DriverState>) {
    const status = transitions[this.#store.get().status][event];
    if (status) this.#store.update({ error: undefined, ...patch, status });
  }

  #start(request: ConnectOptions, signal: AbortSignal) {
    const { device } = request;
    this.#retry.reset();
    if (device) this.#begin('open', () => this.#establish(device, signal), this.#adopt(device));
    else this.#begin('choose', () => this.#chooseAndEstablish(request, signal));
  }

  /** Changes the status, then runs `work` as the attempt that `connect()` calls wait for. */
  #begin(event: StatusEvent, work: () => Promise<void>, patch?: Partial<DriverState>) {
    const { signal } = this.#abortController;
    // Listeners hear of the status first and may call `connect()`, so the promise has to exist by then.
    const attempt = defer();
    this.#ready = attempt.promise.catch((thrown) => {
      throwIfAborted(signal);
      this.#fail(toBleError(thrown));
    });
    // Nobody need be waiting for a reconnection.
    this.#ready.catch(ignore);
    this.#transition(event, patch);
    attempt.resolve(work());
  }

  /** Ends an attempt that will not be repeated, and throws the error for `connect()`. */
  #fail(cause: BleError): never {
    // "Connect and try again" is no advice for someone who is connecting.
    const error =
      cause.code === 'disconnected' ? new BleError('connect-failed', undefined, { cause }) : cause;
    this.#end(error.code === 'cancelled' ? undefined : error);
    throw error;
  }

  /** Makes `device` the driver's own. If it is a new one, gives the patch that clears what was known of the last. */
  #adopt(device: BluetoothDevice): Partial<DriverState> | undefined {
    if (device === this.device) return undefined;
    this.device = device;
    this.#sessionHost.log.clear();
    return { ...this.#profile.state, name: device.name ?? undefined, battery: undefined };
  }

  async #chooseAndEstablish(request: ConnectOptions, signal: AbortSignal) {
    throwIfAborted(signal);
    const device = await until(signal, chooseDevice(this.#profile, this.#options, request, signal));
    throwIfAborted(signal);
    this.#transition('open', this.#adopt(device));
    await this.#establish(device, signal);
  }

  /** Tries until the device is ready or has measured and hung up, the signal aborts, or a person has to act. */
  async #establish(device: BluetoothDevice, signal: AbortSignal) {
    while (true) {
      throwIfAborted(signal);
      const link = Link.acquire(device, this.#options.connectTimeout ?? DEFAULT_CONNECT_TIMEOUT);
      const session = openGattSession(link, this.#sessionHost);
      try {
        return await this.#attempt(device, session, signal);
      } catch (thrown) {
        throwIfAborted(signal);
        const error = toBleError(thrown);
        const decision = this.#retry.afterFailure(device, session, error, this.#is('connecting'));
        if (decision === 'give-up') throw error;
        if (decision === 'await-measurement') {
          this.#onLinkLost(device, error, { pauseFirst: true });
          return;
        }
        if (decision === 'show-and-retry') this.#store.update({ error });
        await backOff(device, signal, this.#retry.delay(), error);
      }
    }
  }

  /** Waits for the session's link, which may be one that another driver has opened, and runs `setUp` on it. */
  async #attempt(device: BluetoothDevice, session: GattSession, signal: AbortSignal) {
    const queue = Queue.of(device);
    const sessionSignal = session.gatt.signal;
    this.#session = session;
    try {
      // The last session must have closed first, or its watchers and this one's would both hear a frame.
      await until(sessionSignal, Promise.all([session.link.opened, this.#tornDown]));
      this.#sessionHost.log.beginLink(sessionSignal);
      await queue.add({ owner: this, urgent: true, run: () => runTask(session, this.#setUp) });
      throwIfAborted(sessionSignal);
    } catch (error) {
      session.close();
      throw error;
    }
    sessionSignal.addEventListener('abort', () => {
      if (signal.aborted) return;
      this.#retry.afterLostLink(session);
      this.#onLinkLost(device, sessionSignal.reason as BleError);
    });
    this.#transition('ready');
    void queue.resume();
  }

  #onLinkLost(device: BluetoothDevice, reason: BleError, { pauseFirst = false } = {}) {
    if (this.#options.reconnect === false) {
      this.#end(reason);
      return;
    }
    const { signal } = this.#abortController;
    Queue.of(device).drop((job) => job.owner === this && !job.waitsForLink);
    this.#begin('lose', async () => {
      if (pauseFirst) await backOff(device, signal, this.#retry.delay(), reason);
      await this.#establish(device, signal);
    });
  }

  /** Goes to `disconnected` at once. The session stays open until any `lastTasks` have run. */
  #end(error?: BleError, lastTasks: readonly Task<void>[] = []) {
    const session = this.#session;
    const queue = this.device && Queue.of(this.device);
    this.#session = undefined;
    this.#abortController.abort(new BleError('cancelled'));
    queue?.drop((job) => job.owner === this);
    if (queue && session && lastTasks.length > 0 && this.#is('connected')) {
      const run = async () => {
        for (const task of lastTasks) await runTask(session, task).catch(ignore);
      };
      // The session owns this job, so that a quick `connect()` and `disconnect()` cannot drop it.
      const done = queue.add({ owner: session, urgent: true, run });
      this.#tornDown = done.catch(ignore).then(session.close);
    } else {
      session?.close();
    }
    this.#transition('end', { error });
  }
}
