import { ignore, throwIfAborted } from './async.js';
import type { Link } from './link.js';

type Handle = BluetoothRemoteGATTCharacteristic;

// By link as well as by handle, because some implementations hand out the same objects after a reconnection.
const subscriptions = new WeakMap<Link, Map<Handle, Subscription>>();

/** The one native subscription to a characteristic on a link, which all its watchers share. */
export class Subscription {
  readonly #link: Link;
  readonly #handle: Handle;
  #watcherCount = 0;
  #isNotifying = false;
  /** The answer to a read that is under way. */
  #pendingRead: Promise<DataView | void> | undefined;

  static of(link: Link, handle: Handle): Subscription {
    const byHandle = subscriptions.get(link) ?? new Map<Handle, Subscription>();
    const subscription = byHandle.get(handle) ?? new Subscription(link, handle);
    subscriptions.set(link, byHandle.set(handle, subscription));
    return subscription;
  }

  private constructor(link: Link, handle: Handle) {
    this.#link = link;
    this.#handle = handle;
  }

  /** Reads the value. A read fires the same event as a notification, and this keeps that event from the watchers. */
  async read(): Promise<DataView> {
    // Started a tick later, since the event may fire before `readValue` returns.
    const answer = Promise.resolve().then(() => this.#handle.readValue());
    this.#pendingRead = answer.catch(ignore);
    try {
      return await answer;
    } finally {
      this.#pendingRead = undefined;
    }
  }

  /**
   * Adds a watcher until `signal` aborts or the returned function is called. The first watcher starts
   * notifications, and the last to leave stops them.
   */
  async watch(listener: (view: DataView) => void, signal: AbortSignal, timeout: number): Promise<() => void> {
    throwIfAborted(signal);
    const handle = this.#handle;
    const reconcile = () => this.#link.run(() => this.#startOrStop(), { timeout, repeatable: true });
    let isWatching = true;

    const onValue = () => {
      const view = handle.value;
      if (!view) return;
      if (!this.#pendingRead) {
        listener(view);
        return;
      }
      // Only the read's answer can tell whether this event was the read's own or a notification.
      void this.#pendingRead.then((answer) => {
        if (isWatching && answer !== view) listener(view);
      });
    };

    const stop = () => {
      if (!isWatching) return;
      isWatching = false;
      this.#watcherCount--;
      handle.removeEventListener('characteristicvaluechanged', onValue);
      signal.removeEventListener('abort', stop);
      reconcile().catch(ignore);
    };

    // Listen first: a device may notify before the subscription is acknowledged.
    this.#watcherCount++;
    handle.addEventListener('characteristicvaluechanged', onValue);
    signal.addEventListener('abort', stop);
    try {
      await reconcile();
    } catch (error) {
      stop();
      throw error;
    }
    return stop;
  }

  // It counts the watchers only when its turn comes, so that a quick start and stop cannot cross.
  async #startOrStop() {
    const isWanted = this.#watcherCount > 0;
    if (isWanted === this.#isNotifying) return;
    this.#isNotifying = false;
    // Chromium on Linux keeps an earlier link's subscription, and would go on notifying that link's handle.
    // A stop that fails, as on a characteristic that has been removed, is no reason to end the link.
    if (!isWanted || this.#link.isReconnection) await this.#handle.stopNotifications().catch(ignore);
    if (isWanted) await this.#handle.startNotifications();
    this.#isNotifying = isWanted;
  }
}
