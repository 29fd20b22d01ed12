import { ignore } from '../../core/async.js';
import { attachRadio } from '../../core/simulated.js';
import type { Advertisement, ConnectRequest, Radio, RadioEvent, RadioService } from '../radio.js';
import { advertisementFields } from './advertisement.js';
import { Backlog } from './backlog.js';
import type { DeviceContext, GraphConnection } from './connection.js';
import { inBrowserWords, notAuthorized } from './dom-errors.js';
import { fire } from './events.js';
import { Grant } from './grant.js';
import { defineInterface } from './interface.js';
import { Permissions } from './permissions.js';
import { hideWhenMissing, type Quirks } from './quirks.js';
import { GraphServer } from './server.js';

/** One `watchAdvertisements()`. It has `stop` once the radio is scanning. */
interface Watch {
  readonly backlog: Backlog;
  stop?: () => void;
}

const EVENTS = [
  'advertisementreceived',
  'gattserverdisconnected',
  'serviceadded',
  'servicechanged',
  'serviceremoved',
];

const layoutOf = (service: RadioService) => service.characteristics.map(({ id }) => id).join();

const watchCancelled = () => new DOMException('The Bluetooth operation was cancelled.', 'AbortError');

export class GraphDevice extends EventTarget {
  declare readonly gatt: GraphServer;
  readonly #context: DeviceContext;
  #name: string | undefined;
  #watch: Watch | undefined;

  constructor({ id, name }: { id: string; name?: string }, radio: Radio, quirks: Quirks) {
    super();
    attachRadio(this, radio);
    this.#name = name;
    this.#context = { id, radio, quirks, grant: new Grant() };
    defineInterface(this, 'BluetoothDevice', { id, gatt: new GraphServer(this, this.#context) }, EVENTS);
    hideWhenMissing(this, quirks, ['watchAdvertisements', 'forget']);
  }

  get name(): string | undefined {
    return this.#name;
  }

  get watchingAdvertisements(): boolean {
    return !!this.#watch;
  }

  async watchAdvertisements({ signal }: WatchAdvertisementsOptions = {}): Promise<void> {
    if (signal?.aborted) {
      this.#unwatch();
      throw watchCancelled();
    }
    if (this.#context.isForgotten) throw notAuthorized();
    signal?.addEventListener('abort', () => this.#unwatch(), { once: true });
    if (this.#watch?.stop) return;
    if (this.#watch) throw new DOMException('Pending watch advertisements operation.', 'InvalidStateError');
    const watch: Watch = { backlog: new Backlog() };
    this.#watch = watch;
    try {
      watch.stop = await inBrowserWords(this.#context.radio.scan());
    } catch (error) {
      if (this.#watch === watch) this.#watch = undefined;
      throw error;
    }
    if (this.#watch !== watch) {
      watch.stop();
      throw watchCancelled();
    }
    watch.backlog.releaseSoon();
  }

  async forget(): Promise<void> {
    const context = this.#context;
    // First, since a listener to the disconnection may try to connect again.
    context.isForgotten = true;
    context.grant = new Grant();
    this.gatt.disconnect();
    this.#unwatch();
    await Permissions.of(context.radio).revoke(context.id);
  }

  static isForgotten(device: GraphDevice): boolean {
    return device.#context.isForgotten === true;
  }

  /** Adds what a request asked for to what the page may use, and gives all that it now may. */
  static async grant(
    device: GraphDevice,
    request: ConnectRequest,
    companies?: readonly number[],
  ): Promise<ConnectRequest> {
    const { radio, id, grant, connection } = device.#context;
    device.#context.isForgotten = false;
    if (grant.add(request, companies) && connection) {
      // A radio that enforces the grant itself has to hear of the new one.
      await radio.connect(id, grant.request).catch(ignore);
      connection.forgetTable();
    }
    return grant.request;
  }

  static handle(device: GraphDevice, event: RadioEvent): void {
    const { connection } = device.#context;
    if (event.type === 'advertisement') return device.#hear(event.advertisement);
    if (!connection) return;
    if (event.type === 'value') {
      const receiver = connection.receivers.get(event.attribute);
      receiver?.backlog.add(() => receiver.receive(event.value));
    } else if (event.type === 'disconnected') {
      device.#lose(connection);
    } else if (event.type === 'services-changed' && connection.discovered) {
      device.#announceChanges(connection).catch(ignore);
    }
  }

  #hear(advertisement: Advertisement) {
    this.#name = advertisement.name ?? this.#name;
    const watch = this.#watch;
    const { grant } = this.#context;
    watch?.backlog.add(() => {
      if (this.#watch !== watch) return;
      const visible = {
        service: (uuid: string) => grant.allows(uuid),
        company: (id: number) => grant.companies.has(id),
      };
      fire(this, 'advertisementreceived', advertisementFields(this, advertisement, visible));
    });
  }

  #lose(connection: GraphConnection) {
    // A device may send its one measurement and hang up at once.
    for (const { backlog } of connection.receivers.values()) backlog.release();
    // A listener to that may have disconnected.
    if (this.#context.connection !== connection) return;
    connection.receivers.clear();
    this.#context.connection = undefined;
    fire(this, 'gattserverdisconnected');
  }

  async #announceChanges(connection: GraphConnection) {
    const previous = connection.table();
    connection.forgetTable();
    const visible = (table: readonly RadioService[]) =>
      new Map(table.filter(({ uuid }) => this.#context.grant.allows(uuid)).map((s) => [s.id, layoutOf(s)]));
    const before = visible(await previous);
    const after = visible(await connection.reply(connection.table()));
    for (const id of before.keys()) if (!after.has(id)) fire(this, 'serviceremoved');
    for (const [id, layout] of after) {
      if (before.get(id) !== layout) fire(this, before.has(id) ? 'servicechanged' : 'serviceadded');
    }
  }

  #unwatch() {
    this.#watch?.stop?.();
    this.#watch = undefined;
  }
}
