import { ignore, until } from '../../core/async.js';
import { copyBytes } from '../../core/bytes.js';
import { BleError, isBleError } from '../../core/errors.js';
import { Emitter } from '../emitter.js';
import type { Radio, RadioEvent, RadioService } from '../radio.js';
import type { AdapterListener, Backend } from './backend.js';
import { withDeadline } from './deadline.js';
import { connectError, radioClosed } from './errors.js';
import { Link } from './link.js';
import { Scans } from './scans.js';
import { idOf } from './table.js';

const DISCONNECT_TIMEOUT = 5000;

/** A link, or an attempt at one. */
interface Connection {
  readonly ending: AbortController;
  opened: Promise<void>;
  /** Set while the link is up. */
  link?: Link;
}

/** A radio on a Bluetooth library. It has no `adapter`, `pairing` or `advertising`. */
export class LibraryRadio implements Radio {
  readonly #backend: Backend;
  readonly #timeout: number;
  readonly #events = new Emitter<RadioEvent>();
  readonly #scans: Scans;
  readonly #connections = new Map<string, Connection>();
  /** A link that is asked for while the last one is closing would be closed with it. */
  readonly #closing = new Map<string, Promise<void>>();
  readonly #adapterListener: AdapterListener = {
    onAdvertisement: (advertisement) => this.#scans.hear(advertisement),
    onAvailability: (problem) => this.#followAdapter(problem),
  };
  #closed: Promise<void> | undefined;

  protected constructor(backend: Backend, timeout: number) {
    this.#backend = backend;
    this.#timeout = timeout;
    this.#scans = new Scans(backend, this.#events);
  }

  /** Resolves if the adapter is there and switched on. If not, it rejects with a message that has the remedy. */
  async ready(): Promise<void> {
    if (this.#closed) throw radioClosed();
    await this.#backend.ready(this.#adapterListener);
  }

  /** Ends its links and scans, for good. */
  close(): Promise<void> {
    this.#closed ??= this.#close();
    return this.#closed;
  }

  /** It rejects if there is more to say than "no", as when permission was refused. */
  async available(): Promise<boolean> {
    try {
      await this.ready();
      return true;
    } catch (error) {
      if (isBleError(error) && error.code === 'no-adapter') return false;
      throw error;
    }
  }

  listen(listener: (event: RadioEvent) => void): () => void {
    return this.#events.listen(listener);
  }

  async scan(): Promise<() => void> {
    await this.ready();
    const connected = [...this.#connections].filter(([, { link }]) => link);
    return this.#scans.start(connected.map(([device]) => this.#scans.identityOf(device)));
  }

  connect(device: string): Promise<void> {
    const existing = this.#connections.get(device);
    if (existing) return existing.opened;
    const connection: Connection = { ending: new AbortController(), opened: Promise.resolve() };
    const { signal } = connection.ending;
    this.#connections.set(device, connection);
    connection.opened = until(signal, this.#open(device, connection)).catch((thrown: unknown) => {
      const error = connectError(thrown);
      if (!signal.aborted) this.#end(device, error);
      throw error;
    });
    return connection.opened;
  }

  async disconnect(device: string): Promise<void> {
    this.#end(device, new BleError(this.#connections.get(device)?.link ? 'disconnected' : 'cancelled'));
    await this.#closing.get(device);
  }

  async discover(device: string): Promise<readonly RadioService[]> {
    return this.#linkTo(device).services;
  }

  async read(device: string, attribute: string): Promise<Uint8Array> {
    return this.#linkTo(device).read(attribute);
  }

  async write(device: string, attribute: string, value: Uint8Array, withResponse: boolean): Promise<void> {
    return this.#linkTo(device).write(attribute, copyBytes(value), withResponse);
  }

  async subscribe(device: string, attribute: string): Promise<void> {
    return this.#linkTo(device).subscribe(attribute);
  }

  async unsubscribe(device: string, attribute: string): Promise<void> {
    return this.#linkTo(device).unsubscribe(attribute);
  }

  #linkTo(device: string): Link {
    const link = this.#connections.get(device)?.link;
    if (!link) throw new BleError('disconnected');
    return link;
  }

  async #open(device: string, connection: Connection) {
    const { signal } = connection.ending;
    await until(signal, Promise.all([this.#closing.get(device), this.ready()]));
    // The deadline starts here, since `ready` may have waited for a person to give permission.
    const late = () => new BleError('connect-failed');
    const link = await withDeadline(this.#timeout, until(signal, this.#reach(device, connection)), late);
    const onTimeout = () => this.#lose(device, new BleError('timeout'));
    connection.link = new Link(link, { signal, timeout: this.#timeout, onTimeout });
  }

  async #reach(device: string, connection: Connection) {
    const { signal } = connection.ending;
    if (this.#backend.needsToHear(device)) await this.#scans.find(device, signal);
    if (signal.aborted) throw new BleError('cancelled');
    return this.#backend.connect(device, {
      signal,
      onValue: (path, value) => {
        if (signal.aborted || !connection.link?.isSubscribed(path)) return;
        this.#events.emit({ type: 'value', device, attribute: idOf(path), value });
      },
      onLost: () => {
        if (signal.aborted) return;
        this.#lose(device, new BleError(connection.link ? 'disconnected' : 'connect-failed'));
      },
    });
  }

  /** Ends a link that no one asked to end. */
  #lose(device: string, reason: BleError) {
    const wasUp = this.#connections.get(device)?.link !== undefined;
    this.#end(device, reason);
    if (wasUp) this.#events.emit({ type: 'disconnected', device });
  }

  #end(device: string, reason: BleError) {
    const connection = this.#connections.get(device);
    if (!connection) return;
    this.#connections.delete(device);
    connection.ending.abort(reason);
    // An attempt that was still waiting for the last link to close has asked nothing of the library.
    if (this.#closing.has(device)) return;
    const closing = withDeadline(DISCONNECT_TIMEOUT, this.#backend.disconnect(device))
      .catch(ignore)
      .finally(() => this.#closing.delete(device));
    this.#closing.set(device, closing);
  }

  #followAdapter(problem: BleError | undefined) {
    this.#scans.followPower(!problem);
    if (problem) {
      for (const device of [...this.#connections.keys()]) this.#lose(device, problem);
    }
    this.#events.emit({ type: 'availability', available: !problem, reason: problem });
  }

  async #close() {
    for (const device of [...this.#connections.keys()]) this.#lose(device, radioClosed());
    await Promise.allSettled([this.#scans.close(), ...this.#closing.values()]);
    await this.#backend.close();
  }
}
