import { ignore, until } from '../../../core/async.js';
import { BleError } from '../../../core/errors.js';
import type { Radio, RadioEvent, RadioService } from '../../radio.js';
import { serverDisconnected } from '../../web-bluetooth/dom-errors.js';
import { encode } from '../messages.js';
import { authorize, locate, visibleTable, type Use } from './access.js';

/** One client's share in a link. */
export interface Holder {
  readonly link: SharedLink;
  readonly send: (frame: string) => void;
  /** Aborts when the client leaves or the link ends. */
  readonly left: AbortController;
  granted: ReadonlySet<string>;
  /** The client's latest operation. Its next one waits for that, so that clients take turns. */
  turn: Promise<unknown>;
}

/** The one connection to a device, which its clients share. It closes when the last of them leaves. */
export class SharedLink {
  readonly opened: Promise<void>;
  readonly #radio: Radio;
  readonly #device: string;
  readonly #timeout: number;
  readonly #holders = new Set<Holder>();
  /** By attribute, each subscription that the radio has. */
  readonly #subscriptions = new Map<string, { uuid: string; watchers: Set<Holder> }>();
  readonly #ending = new AbortController();
  #table: readonly RadioService[] | undefined;
  #lastOperation: Promise<unknown> = Promise.resolve();
  #isConnected = false;

  constructor(radio: Radio, device: string, timeout: number) {
    this.#radio = radio;
    this.#device = device;
    this.#timeout = timeout;
    this.opened = radio.connect(device).then(() => {
      this.#isConnected = true;
    });
    this.opened.catch((error: unknown) => this.#end(error));
  }

  /** Aborts when the link has ended. It is never reopened. */
  get signal(): AbortSignal {
    return this.#ending.signal;
  }

  join(send: Holder['send']): Holder {
    const left = new AbortController();
    const holder: Holder = { link: this, send, left, granted: new Set(), turn: Promise.resolve() };
    this.#holders.add(holder);
    return holder;
  }

  /** Replaces what a client may use, and ends its subscriptions to anything else. */
  grant(holder: Holder, services: readonly string[]): void {
    const narrowed = [...holder.granted].some((uuid) => !services.includes(uuid));
    holder.granted = new Set(services);
    if (!narrowed) return;
    const visible = visibleTable(this.#table ?? [], holder.granted);
    this.#unwatch(holder, (attribute) => !locate(visible, attribute));
  }

  leave(holder: Holder): void {
    if (!this.#holders.delete(holder)) return;
    holder.left.abort(serverDisconnected());
    if (this.#holders.size) this.#unwatch(holder, () => true);
    else this.#hangUp();
  }

  handle(event: RadioEvent): void {
    if (event.type === 'value') return tell(this.#subscriptions.get(event.attribute)?.watchers ?? [], event);
    // Before the link is up, these are of an earlier one.
    if (!this.#isConnected) return;
    if (event.type === 'disconnected') {
      tell(this.#holders, event);
      this.#end(serverDisconnected());
    } else if (event.type === 'services-changed') {
      this.#enqueue(() => this.#readTable()).catch(ignore);
      tell(this.#holders, event);
    }
  }

  discover(holder: Holder): Promise<RadioService[]> {
    return this.#inTurn(holder, async () => visibleTable(await this.#readTable(), holder.granted));
  }

  read(holder: Holder, attribute: string): Promise<Uint8Array> {
    return this.#use(holder, attribute, 'read', () => this.#radio.read(this.#device, attribute));
  }

  write(holder: Holder, attribute: string, value: Uint8Array, withResponse: boolean): Promise<void> {
    return this.#use(holder, attribute, withResponse ? 'write' : 'writeWithoutResponse', () =>
      this.#radio.write(this.#device, attribute, value, withResponse),
    );
  }

  subscribe(holder: Holder, attribute: string): Promise<void> {
    return this.#use(holder, attribute, 'subscribe', async (uuid) => {
      const subscription = this.#subscriptions.get(attribute);
      if (subscription) {
        subscription.watchers.add(holder);
        return;
      }
      // Set first: a device may notify before it acknowledges.
      this.#subscriptions.set(attribute, { uuid, watchers: new Set([holder]) });
      try {
        await this.#radio.subscribe(this.#device, attribute);
      } catch (error) {
        this.#subscriptions.delete(attribute);
        throw error;
      }
    });
  }

  unsubscribe(holder: Holder, attribute: string): Promise<void> {
    return this.#inTurn(holder, () => {
      this.#subscriptions.get(attribute)?.watchers.delete(holder);
      return this.#stopIfUnwatched(attribute);
    });
  }

  #unwatch(holder: Holder, test: (attribute: string) => boolean) {
    for (const [attribute, { watchers }] of this.#subscriptions) {
      if (test(attribute) && watchers.delete(holder)) {
        this.#enqueue(() => this.#stopIfUnwatched(attribute)).catch(ignore);
      }
    }
  }

  async #stopIfUnwatched(attribute: string) {
    if (this.#subscriptions.get(attribute)?.watchers.size !== 0) return;
    this.#subscriptions.delete(attribute);
    await this.#radio.unsubscribe(this.#device, attribute);
  }

  async #readTable() {
    this.#table = undefined;
    const table = await this.#radio.discover(this.#device);
    // After a change of services, an id may name something else.
    for (const [attribute, { uuid }] of this.#subscriptions) {
      if (locate(table, attribute)?.uuid !== uuid) this.#subscriptions.delete(attribute);
    }
    this.#table = table;
    return table;
  }

  #use<Result>(holder: Holder, attribute: string, use: Use, operation: (uuid: string) => Promise<Result>) {
    return this.#inTurn(holder, async () => {
      const table = this.#table ?? (await this.#readTable());
      holder.left.signal.throwIfAborted();
      return operation(authorize(visibleTable(table, holder.granted), attribute, use));
    });
  }

  /** What a client left waiting when it went never reaches the device. */
  #inTurn<Result>(holder: Holder, operation: () => Promise<Result>): Promise<Result> {
    const { signal } = holder.left;
    const result = holder.turn.then(() =>
      this.#enqueue(() => {
        signal.throwIfAborted();
        return operation();
      }),
    );
    holder.turn = result.catch(ignore);
    return result;
  }

  /** Runs one operation at a time. One that never answers cannot be withdrawn, so its deadline ends the link. */
  #enqueue<Result>(operation: () => Promise<Result>): Promise<Result> {
    const result = this.#lastOperation.then(async () => {
      this.signal.throwIfAborted();
      if (!this.#isConnected) throw serverDisconnected();
      const deadline = setTimeout(() => {
        tell(this.#holders, { type: 'disconnected', device: this.#device });
        this.#hangUp(new BleError('timeout'));
      }, this.#timeout);
      try {
        return await until(this.signal, operation());
      } finally {
        clearTimeout(deadline);
      }
    });
    this.#lastOperation = result.catch(ignore);
    return result;
  }

  #hangUp(reason: Error = serverDisconnected()) {
    this.#end(reason);
    this.#radio.disconnect(this.#device).catch(ignore);
  }

  #end(reason: unknown) {
    this.#ending.abort(reason);
    for (const holder of this.#holders) holder.left.abort(reason);
    this.#holders.clear();
    this.#subscriptions.clear();
  }
}

function tell(holders: Iterable<Holder>, event: RadioEvent) {
  const frame = encode({ type: 'event', event });
  for (const holder of holders) holder.send(frame);
}
