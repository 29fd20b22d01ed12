import { ignore } from '../../core/async.js';
import { attachRadio } from '../../core/simulated.js';
import type { ConnectRequest, Radio, RadioEvent, RadioService } from '../radio.js';
import { advertisementFields } from './advertisement.js';
import type { DeviceContext, GraphConnection } from './connection.js';
import { inBrowserWords } from './dom-errors.js';
import { fire } from './events.js';
import { Grant } from './grant.js';
import { hideWhenMissing, type Quirks } from './quirks.js';
import { GraphServer } from './server.js';

const layoutOf = (service: RadioService) => service.characteristics.map(({ id }) => id).join();

export class GraphDevice extends EventTarget {
  readonly gatt: GraphServer;
  name: string | undefined;
  readonly #context: DeviceContext;
  #permitted = false;
  #watch: { stop?: () => void } | undefined;

  constructor(
    readonly id: string,
    radio: Radio,
    quirks: Quirks,
  ) {
    super();
    attachRadio(this, radio);
    this.#context = { id, radio, quirks, grant: new Grant() };
    this.gatt = new GraphServer(this, this.#context);
    hideWhenMissing(this, quirks, ['watchAdvertisements', 'forget']);
  }

  get watchingAdvertisements(): boolean {
    return !!this.#watch;
  }

  async watchAdvertisements({ signal }: WatchAdvertisementsOptions = {}): Promise<void> {
    const cancelled = () => new DOMException('The Bluetooth operation was cancelled.', 'AbortError');
    if (signal?.aborted) throw cancelled();
    signal?.addEventListener('abort', () => this.#unwatch(), { once: true });
    if (this.#watch?.stop) return;
    if (this.#watch) throw new DOMException('Pending watch advertisements operation.', 'InvalidStateError');
    const watch: { stop?: () => void } = (this.#watch = {});
    try {
      watch.stop = await inBrowserWords(this.#context.radio.scan());
    } catch (error) {
      if (this.#watch === watch) this.#watch = undefined;
      throw error;
    }
    if (this.#watch === watch) return;
    watch.stop();
    throw cancelled();
  }

  async forget(): Promise<void> {
    this.gatt.disconnect();
    this.#unwatch();
    this.#context.grant = new Grant();
    this.#permitted = false;
  }

  /** Whether the page has chosen the device, and not forgotten it since. */
  static isPermitted(device: GraphDevice): boolean {
    return device.#permitted;
  }

  /** Adds what a request asked for to what the page may use. */
  static async grant(
    device: GraphDevice,
    request: ConnectRequest,
    companies?: readonly number[],
  ): Promise<void> {
    const { radio, id, grant, connection } = device.#context;
    device.#permitted = true;
    if (!grant.add(request, companies) || !connection) return;
    // A radio that enforces the grant itself has to hear of the new one.
    await radio.connect(id, grant.request).catch(ignore);
    connection.forgetTable();
  }

  static handle(device: GraphDevice, event: RadioEvent): void {
    const context = device.#context;
    const { connection, grant } = context;
    if (event.type === 'value') connection?.receivers.get(event.attribute)?.(event.value);
    else if (event.type === 'advertisement') {
      device.name = event.advertisement.name ?? device.name;
      if (!device.#watch) return;
      const visible = {
        service: (uuid: string) => grant.allows(uuid),
        company: (id: number) => grant.companies.has(id),
      };
      fire(device, 'advertisementreceived', advertisementFields(device, event.advertisement, visible));
    } else if (event.type === 'disconnected' && connection) {
      connection.receivers.clear();
      context.connection = undefined;
      fire(device, 'gattserverdisconnected');
    } else if (event.type === 'services-changed' && connection?.discovered) {
      device.#announceChanges(connection).catch(ignore);
    }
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
