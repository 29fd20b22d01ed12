import { ignore, MAX_TIMEOUT, pause, throwIfAborted, until } from './async.js';
import { BleError } from './errors.js';
import { fromNativeError, isBusy, type NativeOperation } from './native-errors.js';

export interface OperationOptions {
  /** The deadline of each try, in ms. */
  readonly timeout: number;
  /** Whether doing it twice is harmless, so that it may be tried again after an unexplained failure. */
  readonly repeatable?: boolean;
}

const BUSY_RETRIES = 5;
const UNEXPLAINED_RETRIES = 2;
/** The wait before the first retry, in ms. It doubles each time. */
const RETRY_DELAY = 20;
/** About the shortest connection interval, in ms. Unacknowledged writes any faster can overflow a device unnoticed. */
const WRITE_GAP = 8;

/** The latest link to each device, open or not. */
const links = new WeakMap<BluetoothDevice, Link>();

function retriesAllowed(error: BleError, repeatable?: boolean): number {
  // A busy stack sent nothing, so even a write is safe to repeat.
  if (isBusy(error)) return BUSY_RETRIES;
  return repeatable && error.code === 'unknown' ? UNEXPLAINED_RETRIES : 0;
}

/** One physical connection, shared by all drivers on the device. It is never reopened: its handles end with it. */
export class Link {
  readonly server: BluetoothRemoteGATTServer;
  /** Settles when the connection is up, or has failed. */
  readonly opened: Promise<void>;
  /** Aborts, with the reason, when the link ends. */
  readonly signal: AbortSignal;
  /** Whether the device has had a link before this one. */
  readonly isReconnection: boolean;
  /** When the connection came up, if it has. */
  openedAt: number | undefined;
  /** The services and characteristics found so far. */
  readonly handles = new Map<string, unknown>();

  readonly #device: BluetoothDevice;
  readonly #abortController = new AbortController();
  #userCount = 0;
  /** Settles when the last operation in line has. */
  #lastOperation: Promise<unknown> = Promise.resolve();
  /** When the next unacknowledged write may start. */
  #nextWriteAt = 0;

  /** Takes a share in the device's link, opening one if there is none. */
  static acquire(device: BluetoothDevice, connectTimeout: number): Link {
    let link = links.get(device);
    if (!link || link.signal.aborted) {
      link = new Link(device, connectTimeout);
      links.set(device, link);
    }
    link.#userCount++;
    return link;
  }

  private constructor(device: BluetoothDevice, connectTimeout: number) {
    if (!device.gatt) throw new BleError('invalid-value', 'This device has no GATT server. Choose another.');
    this.#device = device;
    this.server = device.gatt;
    this.signal = this.#abortController.signal;
    this.isReconnection = links.has(device);
    this.opened = this.#withDeadline('connect', connectTimeout, () => this.#connect());
  }

  /** Gives up one share. The last user to do so closes the link. */
  release(): void {
    this.#userCount--;
    if (this.#userCount === 0) this.#close();
  }

  /** Runs one native operation under a deadline, after all that were asked for before it. */
  run<T>(operation: () => Promise<T>, options: OperationOptions): Promise<T> {
    const result = this.#lastOperation.then(() => this.#runWithRetries(operation, options));
    this.#lastOperation = result.catch(ignore);
    return result;
  }

  /** Waits until the device can take another unacknowledged write. */
  async paceWrite(signal: AbortSignal): Promise<void> {
    const wait = this.#nextWriteAt - performance.now();
    if (wait > 0) await pause(signal, wait);
    this.#nextWriteAt = performance.now() + WRITE_GAP;
  }

  async #connect() {
    await this.server.connect();
    if (!this.signal.aborted) {
      this.openedAt = Date.now();
      this.#device.addEventListener('gattserverdisconnected', this.#onDisconnected);
      return;
    }
    // The connection came up after we gave up on it. Close it, unless a newer attempt wants the device.
    if (links.get(this.#device)?.signal.aborted) this.#disconnectServer();
  }

  // The event carries no reason and can be late, so one left over from an earlier link must not end this one.
  readonly #onDisconnected = () => {
    if (!this.server.connected) this.#close();
  };

  #close(reason = new BleError('disconnected')) {
    if (this.signal.aborted) return;
    this.#device.removeEventListener('gattserverdisconnected', this.#onDisconnected);
    this.#disconnectServer();
    this.#abortController.abort(reason);
  }

  #disconnectServer() {
    try {
      this.server.disconnect();
    } catch {
      // Some implementations throw when there is nothing to close.
    }
  }

  // A native call cannot be withdrawn, and would block the next one. So a missed deadline ends the link.
  async #withDeadline<T>(kind: NativeOperation, ms: number, operation: () => Promise<T>): Promise<T> {
    throwIfAborted(this.signal);
    const timer = setTimeout(() => this.#close(new BleError('timeout')), Math.min(ms, MAX_TIMEOUT));
    try {
      return await until(this.signal, operation());
    } catch (thrown) {
      throw fromNativeError(thrown, kind);
    } finally {
      clearTimeout(timer);
    }
  }

  async #runWithRetries<T>(operation: () => Promise<T>, { timeout, repeatable }: OperationOptions) {
    for (let retries = 0; ; retries++) {
      try {
        return await this.#withDeadline('gatt', timeout, operation);
      } catch (thrown) {
        const error = thrown as BleError;
        // The disconnect event may never come, and an outdated handle needs fresh discovery. Both need a new link.
        if (error.code === 'disconnected' || this.server.connected === false) {
          this.#close(new BleError('disconnected', undefined, { cause: error.cause }));
        }
        throwIfAborted(this.signal);
        if (retries >= retriesAllowed(error, repeatable)) throw error;
        await pause(this.signal, RETRY_DELAY * 2 ** retries);
      }
    }
  }
}
