import { ignore } from '../../core/async.js';
import { copyBytes } from '../../core/bytes.js';
import type { CharacteristicProperty, RadioCharacteristic, RadioDescriptor } from '../radio.js';
import { isWriteBarred } from './blocklist.js';
import { select, wantedUuid, type GraphConnection } from './connection.js';
import { blocklisted, chromiumError } from './dom-errors.js';
import { fire } from './events.js';
import { hideWhenMissing, reportedUuid, reportedValue } from './quirks.js';
import type { GraphService } from './service.js';

const PROPERTIES: readonly CharacteristicProperty[] = [
  'broadcast',
  'read',
  'writeWithoutResponse',
  'write',
  'notify',
  'indicate',
  'authenticatedSignedWrites',
  'reliableWrite',
  'writableAuxiliaries',
];

function checkedBytes(uuid: string, value: BufferSource): Uint8Array {
  if (!ArrayBuffer.isView(value) && Object.prototype.toString.call(value) !== '[object ArrayBuffer]') {
    throw new TypeError("The provided value is not of type '(ArrayBuffer or ArrayBufferView)'.");
  }
  if (value.byteLength > 512)
    throw new DOMException("Value can't exceed 512 bytes.", 'InvalidModificationError');
  if (isWriteBarred(uuid))
    throw blocklisted('writeValue() called on blocklisted object marked exclude-writes');
  return copyBytes(value);
}

export class GraphCharacteristic extends EventTarget {
  readonly properties: Partial<Record<CharacteristicProperty, boolean>>;
  value: DataView | null = null;
  readonly #connection: GraphConnection;
  readonly #info: RadioCharacteristic;
  /** The latest start or stop, which the next one waits for. */
  #switching: Promise<unknown> = Promise.resolve();

  constructor(
    readonly service: GraphService,
    connection: GraphConnection,
    info: RadioCharacteristic,
  ) {
    super();
    this.#connection = connection;
    this.#info = info;
    this.properties = Object.fromEntries(PROPERTIES.map((name) => [name, info.properties.includes(name)]));
    const { quirks } = connection.context;
    hideWhenMissing(this, quirks, ['writeValueWithResponse', 'writeValueWithoutResponse']);
    hideWhenMissing(this.properties, quirks, ['broadcast', 'reliableWrite', 'writableAuxiliaries']);
  }

  get uuid(): string {
    return reportedUuid(this.#info.uuid, this.#connection.context.quirks);
  }

  async getDescriptor(what: BluetoothDescriptorUUID): Promise<GraphDescriptor> {
    return (await this.getDescriptors(what ?? ''))[0]!;
  }

  async getDescriptors(what?: BluetoothDescriptorUUID): Promise<GraphDescriptor[]> {
    const connection = this.#connection;
    const uuid = wantedUuid('Descriptor', what);
    connection.assertUsable('Characteristic', this.#info.uuid, 'retrieve descriptors');
    return select('Descriptor', this.#info.descriptors, uuid, this.#info.uuid).map((info) =>
      connection.objectFor(info, () => new GraphDescriptor(this, connection, info)),
    );
  }

  async readValue(): Promise<DataView> {
    const { radio, id } = this.#require('read');
    return this.#receive(
      await this.#connection.exclusively(this.#info.id, () => radio.read(id, this.#info.id)),
    );
  }

  writeValue(value: BufferSource): Promise<void> {
    return this.#write(value, !this.properties.writeWithoutResponse || !!this.properties.write);
  }

  writeValueWithResponse(value: BufferSource): Promise<void> {
    return this.#write(value, true);
  }

  writeValueWithoutResponse(value: BufferSource): Promise<void> {
    return this.#write(value, false);
  }

  async startNotifications(): Promise<this> {
    const { radio, id } = this.#require('notify', 'indicate');
    const { receivers } = this.#connection;
    const attribute = this.#info.id;
    return this.#switch(async () => {
      if (receivers.has(attribute)) return;
      // What arrives before the acknowledgement is held, so that a listener added after `await` still gets it.
      let held: Uint8Array[] | undefined = [];
      const receiver = (value: Uint8Array) => void (held ? held.push(value) : this.#receive(value));
      receivers.set(attribute, receiver);
      try {
        await radio.subscribe(id, attribute);
      } catch (error) {
        receivers.delete(attribute);
        throw error;
      }
      const release = () => {
        for (const value of held!) if (receivers.get(attribute) === receiver) this.#receive(value);
        held = undefined;
      };
      if (held.length) setTimeout(release);
      else release();
    });
  }

  async stopNotifications(): Promise<this> {
    const { radio, id } = this.#require();
    return this.#switch(async () => {
      if (this.#connection.receivers.delete(this.#info.id)) await radio.unsubscribe(id, this.#info.id);
    });
  }

  async #switch(step: () => Promise<void>): Promise<this> {
    const connection = this.#connection;
    const done = this.#switching.then(() =>
      connection.context.connection === connection ? step() : undefined,
    );
    this.#switching = done.catch(ignore);
    await connection.reply(done);
    return this;
  }

  /** Checks that the characteristic is usable, and has one of the properties if any are named. */
  #require(...properties: CharacteristicProperty[]) {
    this.#connection.assertUsable('Characteristic', this.#info.uuid);
    if (properties.length && !properties.some((name) => this.properties[name])) {
      throw properties[0] === 'notify'
        ? new DOMException('GATT Error: Not supported.', 'NotSupportedError')
        : chromiumError('not-permitted');
    }
    return this.#connection.context;
  }

  async #write(value: BufferSource, withResponse: boolean) {
    const { radio, id, quirks } = this.#require();
    const bytes = checkedBytes(this.#info.uuid, value);
    this.#require(withResponse ? 'write' : 'writeWithoutResponse');
    await this.#connection.exclusively(this.#info.id, () =>
      radio.write(id, this.#info.id, bytes, withResponse),
    );
    this.value = reportedValue(bytes, quirks);
  }

  // A read fires the event too, as it does in a browser.
  #receive(bytes: Uint8Array): DataView {
    const view = (this.value = reportedValue(bytes, this.#connection.context.quirks));
    fire(this, 'characteristicvaluechanged');
    return view;
  }
}

class GraphDescriptor {
  value: DataView | null = null;
  readonly #connection: GraphConnection;
  readonly #info: RadioDescriptor;

  constructor(
    readonly characteristic: GraphCharacteristic,
    connection: GraphConnection,
    info: RadioDescriptor,
  ) {
    this.#connection = connection;
    this.#info = info;
  }

  get uuid(): string {
    return reportedUuid(this.#info.uuid, this.#connection.context.quirks);
  }

  async readValue(): Promise<DataView> {
    const { radio, id, quirks } = this.#connection.context;
    this.#connection.assertUsable('Descriptor', this.#info.uuid);
    const bytes = await this.#connection.exclusively(this.#info.id, () => radio.read(id, this.#info.id));
    return (this.value = reportedValue(bytes, quirks));
  }

  async writeValue(value: BufferSource): Promise<void> {
    const { radio, id, quirks } = this.#connection.context;
    this.#connection.assertUsable('Descriptor', this.#info.uuid);
    const bytes = checkedBytes(this.#info.uuid, value);
    await this.#connection.exclusively(this.#info.id, () => radio.write(id, this.#info.id, bytes, true));
    this.value = reportedValue(bytes, quirks);
  }
}
