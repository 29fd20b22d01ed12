import { ignore, pause } from '../../core/async.js';
import { copyBytes } from '../../core/bytes.js';
import { BleError } from '../../core/errors.js';
import type { RadioService } from '../radio.js';
import { inProgress } from '../web-bluetooth/dom-errors.js';
import type { Adapter } from './adapter.js';
import { dictionary } from './bus.js';
import type { Daemon } from './daemon.js';
import { claimedByDaemon, daemonSaid, IN_PROGRESS, UNKNOWN_OBJECT } from './errors.js';
import type { Change } from './objects.js';
import { serial, type Serial } from '../serial.js';
import { isClaimed, isOnlyClassic } from './sharing.js';
import { BATTERY_LEVEL, findAttribute, readTable } from './table.js';

const RESOLVE_TIMEOUT = 30_000;
/** How long the objects may lag behind `ServicesResolved`. */
const OBJECTS_GRACE = 2000;
/** The same, for a device whose classic link had set that flag already. */
const SECOND_LINK_GRACE = 8000;
/** How long `Connected` may lag behind an operation that the link died under. */
const DROP_GRACE = 500;
/** A changed service comes as a burst of signals. */
const CHANGE_DELAY = 100;
/** Above the 30 s that ATT allows, so that the daemon's verdict comes first. */
const OPERATION_TIMEOUT = 35_000;

const gone = () => new DOMException('GATT Characteristic no longer exists.', 'InvalidStateError');

/** The GATT operations of one link. The signal aborts when the link ends. */
export class GattClient {
  readonly #adapter: Adapter;
  readonly #daemon: Daemon;
  readonly #id: string;
  readonly #path: string;
  readonly #signal: AbortSignal;
  /** The id of each subscribed characteristic, by its path. */
  readonly #subscribed = new Map<string, string>();
  /** The latest value signalled during each read. It is either a notification or the echo of that read. */
  readonly #reading = new Map<string, { held?: Uint8Array }>();
  readonly #turns = new Map<string, Serial>();
  #batteryWatched = false;
  #discovered = false;
  #changeTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(adapter: Adapter, { id, path }: { id: string; path: string }, signal: AbortSignal) {
    this.#adapter = adapter;
    this.#daemon = adapter.daemon;
    this.#id = id;
    this.#path = path;
    this.#signal = signal;
    const stopListening = this.#daemon.objects.listen((change) => this.#follow(change));
    signal.addEventListener('abort', () => {
      stopListening();
      clearTimeout(this.#changeTimer);
      // The daemon would renew these by itself on the next link, before a driver has logged in.
      for (const path of this.#subscribed.keys()) {
        this.#daemon.call(path, 'GattCharacteristic1.StopNotify').catch(ignore);
      }
    });
  }

  /** `expected` names services of which the device should have at least one. */
  async discover(expected?: readonly string[]): Promise<RadioService[]> {
    const { objects } = this.#daemon;
    const signal = this.#signal;
    const table = () => readTable(objects, this.#path);
    const plausible = () => table().some(({ uuid }) => !expected?.length || expected.includes(uuid));
    const resolved = () => objects.get('Device1', this.#path)?.ServicesResolved;
    if (!(await objects.waitFor(resolved, RESOLVE_TIMEOUT, signal)) && !plausible()) {
      throw new BleError('timeout', 'The device did not list its services. Remove it, and connect again.');
    }
    // The flag can overtake the objects, but the daemon sends every signal that it owes before any reply.
    await this.#daemon.call(this.#path, 'Properties.Get', ['ss', 'org.bluez.Device1', 'Connected'], {
      signal,
    });
    const grace = isOnlyClassic(objects, this.#path) ? SECOND_LINK_GRACE : OBJECTS_GRACE;
    if (!this.#discovered) await objects.waitFor(plausible, grace, signal);
    this.#discovered = true;
    return table();
  }

  async read(attribute: string): Promise<Uint8Array> {
    if (attribute === BATTERY_LEVEL) {
      const battery = this.#daemon.objects.get('Battery1', this.#path);
      if (!battery) throw gone();
      return Uint8Array.of(battery.Percentage);
    }
    return this.#operate(attribute, async (path, call) => {
      const reading: { held?: Uint8Array } = {};
      const finish = (answer?: Uint8Array) => {
        const { held } = reading;
        if (!this.#reading.delete(path) || !held) return;
        if (!answer || Buffer.compare(held, answer)) this.#notify(path, held);
      };
      this.#reading.set(path, reading);
      try {
        return copyBytes(await call<Uint8Array>('ReadValue', ['a{sv}', []], finish));
      } finally {
        finish();
      }
    });
  }

  async write(attribute: string, value: Uint8Array, withResponse: boolean): Promise<void> {
    if (attribute === BATTERY_LEVEL) throw new BleError('not-permitted');
    const options = dictionary({ type: ['s', withResponse ? 'request' : 'command'] });
    const bytes = copyBytes(value);
    await this.#operate(attribute, async (path, call) => {
      try {
        await call('WriteValue', ['aya{sv}', bytes, options]);
      } catch (error) {
        // The daemon refuses in the same words as a device that wants pairing.
        const isDaemons =
          daemonSaid(error, /NotAuthorized/) && isClaimed(this.#daemon.objects, this.#path, path);
        throw isDaemons ? claimedByDaemon(error) : error;
      }
    });
  }

  async setSubscribed(attribute: string, subscribed: boolean): Promise<void> {
    if (attribute === BATTERY_LEVEL) {
      this.#batteryWatched = subscribed;
      return;
    }
    await this.#operate(attribute, async (path, call) => {
      if (subscribed === this.#subscribed.has(path)) return;
      if (!subscribed) return this.#subscribed.delete(path) && call('StopNotify');
      // Noted first, since a value can come before the reply.
      this.#subscribed.set(path, attribute);
      await call('StartNotify').catch((error: unknown) => {
        this.#subscribed.delete(path);
        throw error;
      });
    });
  }

  /** Runs the operations on an attribute in turn, since the daemon refuses a second one. */
  async #operate<Result>(attribute: string, run: (path: string, call: Call) => Promise<Result>) {
    const signal = this.#signal;
    const found = findAttribute(this.#daemon.objects, this.#path, attribute);
    if (!found) throw gone();
    const { path, name } = found;
    const call: Call = (method, args, onReply) =>
      this.#daemon.call(path, `${name}.${method}`, args, { signal, onReply, timeout: OPERATION_TIMEOUT });
    const inTurn = this.#turns.get(path) ?? serial();
    this.#turns.set(path, inTurn);
    try {
      return await inTurn(() => run(path, call));
    } catch (error) {
      if (daemonSaid(error, /ATT error: 0x0e/)) await pause(signal, DROP_GRACE);
      signal.throwIfAborted();
      // Another program has the attribute. Drivers know the browser's words for that, and try again.
      if (daemonSaid(error, IN_PROGRESS)) throw inProgress();
      throw daemonSaid(error, UNKNOWN_OBJECT) && !this.#daemon.objects.get(name, path) ? gone() : error;
    }
  }

  #follow(change: Change) {
    const { kind, name, path } = change;
    if (path !== this.#path && !path.startsWith(`${this.#path}/`)) return;
    if (kind !== 'changed') {
      if (kind === 'removed') this.#subscribed.delete(path);
      if (this.#discovered && name !== 'Device1' && !name.startsWith('Bearer.')) this.#announceChange();
    } else if (change.name === 'Battery1' && change.values.Percentage !== undefined) {
      if (this.#batteryWatched) this.#emitValue(BATTERY_LEVEL, Uint8Array.of(change.values.Percentage));
    } else if (change.name === 'GattCharacteristic1' && change.values.Value) {
      const reading = this.#reading.get(path);
      const notified = reading ? reading.held : change.values.Value;
      if (reading) reading.held = change.values.Value;
      if (notified) this.#notify(path, notified);
    }
  }

  #announceChange() {
    clearTimeout(this.#changeTimer);
    this.#changeTimer = setTimeout(
      () => this.#adapter.events.emit({ type: 'services-changed', device: this.#id }),
      CHANGE_DELAY,
    );
  }

  #notify(path: string, value: Uint8Array) {
    const attribute = this.#subscribed.get(path);
    if (attribute) this.#emitValue(attribute, copyBytes(value));
  }

  #emitValue(attribute: string, value: Uint8Array) {
    if (this.#signal.aborted) return;
    this.#adapter.events.emit({ type: 'value', device: this.#id, attribute, value });
  }
}

type Call = <Result>(
  method: string,
  args?: readonly [signature: string, ...values: unknown[]],
  onReply?: (result: Result) => void,
) => Promise<Result>;
