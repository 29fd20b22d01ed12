import { followBattery } from './battery.js';
import { Connection } from './connection.js';
import type { Gatt } from './gatt.js';
import { attachInternals, type DriverInternals } from './internals.js';
import { bluetoothOf, type ConnectOptions, type DriverOptions, type DriverProfile } from './options.js';
import { ReportLog, type UpdateOptions } from './reports.js';
import type { DriverState } from './status.js';
import { createStore, type Store } from './store.js';

declare global {
  interface SymbolConstructor {
    readonly observable: symbol;
  }
}

/** The key under which a motion replaces the one that waits. It is no string, so no setting can have it. */
const MOTION = Symbol();

/** Functions, because a framework's proxy wraps the objects that a property holds but not what a call returns. */
interface Core<State> {
  state(): State;
  bluetooth(): Bluetooth | undefined;
  connection(): Connection;
}

/** What RxJS and its kin subscribe to. */
export interface Subscribable<State> {
  subscribe(observer: { next?(state: State): void }): { unsubscribe(): void };
}

/**
 * The base of every driver: state, the connection's life cycle and the device's queue. A subclass describes its
 * device in a profile, prepares it in `setUp`, and builds its methods on `setting`, `motion` and `command`.
 *
 * Drivers have no `#private` members, which fail behind the proxies that frameworks wrap objects in.
 */
export abstract class Driver<State extends DriverState = DriverState> {
  /** Calls `listener` now, then synchronously on every change, until the returned function is called. */
  readonly subscribe: (listener: (state: State) => void) => () => void;
  declare readonly [Symbol.observable]: () => Subscribable<State>;

  /**
   * Publishes one change of state. Give it only what the device has reported or accepted, since each field in the
   * patch counts as reported now, changed or not.
   */
  protected readonly update: (patch: Partial<State>, options?: UpdateOptions) => void;

  private readonly core: Core<State>;

  constructor(profile: DriverProfile<Omit<State, keyof DriverState>>, options: DriverOptions = {}) {
    const store = createStore<DriverState>({
      status: 'disconnected',
      name: undefined,
      battery: undefined,
      error: undefined,
      ...profile.state,
    });
    const log = new ReportLog(store);
    const internals = { profile, options, log } as DriverInternals;
    attachInternals(this, internals);
    const connection = new Connection(internals, store, async (gatt) => {
      await this.setUp(gatt);
      if (profile.battery !== false) await followBattery(gatt, (battery) => log.update({ battery }));
    });
    const { get, subscribe } = store as unknown as Store<State>;
    this.subscribe = subscribe;
    this.update = log.update;
    this.core = { state: get, bluetooth: () => bluetoothOf(options), connection: () => connection };

    const observable: Subscribable<State> = {
      subscribe: (observer) => ({ unsubscribe: subscribe((state) => observer.next?.(state)) }),
    };
    Object.assign(this, { [Symbol.observable ?? '@@observable']: () => observable });
  }

  /** An immutable snapshot, which is a new object after each change. */
  get state(): State {
    return this.core.state();
  }

  /** The device that was last chosen. Pass it to another driver's `connect` to share the link. */
  get device(): BluetoothDevice | undefined {
    return this.core.connection().device;
  }

  /** The Web Bluetooth that it would connect through, if there is one. */
  get bluetooth(): Bluetooth | undefined {
    return this.core.bluetooth();
  }

  /** How many notifications were skipped because they could not be decoded. */
  get malformedFrames(): number {
    return this.core.connection().malformedFrames;
  }

  /** Opens the chooser and resolves when the device is ready. Overlapping calls share one attempt. */
  connect(options: ConnectOptions = {}): Promise<void> {
    if (options.device && options.device !== this.device) void this.disconnect();
    return this.core.connection().connect(options);
  }

  /** Ends the connection, or the attempt at one, and rejects whatever waits. */
  disconnect(): Promise<void> {
    return this.core.connection().disconnect(this.tearDown?.bind(this));
  }

  /** Logs in, subscribes and reads the first values. It runs on every connection and reconnection. */
  protected abstract setUp(gatt: Gatt): Promise<void>;

  /** Leaves the device safe before a deliberate disconnect. */
  protected tearDown?(gatt: Gatt): Promise<void>;

  /**
   * Queues a change where only the outcome matters. Those waiting under one key become one, by `merge` or else
   * by keeping the newest. It waits for a link that is on its way, and is repeated if the link drops under it.
   */
  protected setting<Value>(
    key: string,
    value: Value,
    write: (gatt: Gatt, value: Value) => Promise<void>,
    merge?: (older: Value, newer: Value) => Value,
  ): Promise<void> {
    return this.core.connection().enqueue(write, { key, value, merge, waitsForLink: true });
  }

  /** Queues a movement, in place of any that waits. It is never replayed. `urgent` puts it first in line. */
  protected motion(write: (gatt: Gatt) => Promise<void>, urgent?: boolean): Promise<void> {
    return this.core.connection().enqueue(write, { key: MOTION, urgent });
  }

  /** Queues work that runs once, in order. Inside it use `gatt`: awaiting another queued call would wait for ever. */
  protected command<Result>(task: (gatt: Gatt) => Promise<Result>): Promise<Result> {
    return this.core.connection().enqueue(task);
  }
}
