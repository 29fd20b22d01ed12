import { ignore } from '../../core/async.js';
import { copyBytes } from '../../core/bytes.js';
import { PROPERTIES } from '../properties.js';
import type { CharacteristicProperty, RadioCharacteristic, RadioDescriptor } from '../radio.js';
import { Backlog } from './backlog.js';
import { isWriteBarred } from './blocklist.js';
import {
  characteristicAt,
  select,
  wantedUuid,
  type AttributePath,
  type GraphConnection,
  type Receiver,
} from './connection.js';
import { blocklisted, chromiumError } from './dom-errors.js';
import { fire } from './events.js';
import { defineInterface } from './interface.js';
import { hideWhenMissing, reportedUuid, reportedValue } from './quirks.js';
import type { GraphService } from './service.js';

function checkedBytes(uuid: string, value: BufferSource): Uint8Array {
  if (!ArrayBuffer.isView(value) && Object.prototype.toString.call(value) !== '[object ArrayBuffer]') {
    throw new TypeError("The provided value is not of type '(ArrayBuffer or ArrayBufferView)'.");
  }
  if (value.byteLength > 512) {
    throw new DOMException("Value can't exceed 512 bytes.", 'InvalidModificationError');
  }
  if (isWriteBarred(uuid)) {
    throw blocklisted('writeValue() called on blocklisted object marked exclude-writes');
  }
  return copyBytes(value);
}

export class GraphCharacteristic extends EventTarget {
  declare readonly properties: Partial<Record<CharacteristicProperty, boolean>>;
  #value: DataView | null = null;
  readonly #connection: GraphConnection;
  readonly #path: AttributePath;
  readonly #info: RadioCharacteristic;
  /** The latest start or stop, which the next one waits for. */
  #switching: Promise<unknown> = Promise.resolve();

  constructor(
    service: GraphService,
    connection: GraphConnection,
    info: RadioCharacteristic,
    serviceId: string,
  ) {
    super();
    this.#connection = connection;
    this.#info = info;
    this.#path = { service: serviceId, characteristic: info.id };
    const properties = Object.fromEntries(PROPERTIES.map((name) => [name, info.properties.includes(name)]));
    defineInterface(this, 'BluetoothRemoteGATTCharacteristic', { service, properties }, [
      'characteristicvaluechanged',
    ]);
    const { quirks } = connection.context;
    hideWhenMissing(this, quirks, ['writeValueWithResponse', 'writeValueWithoutResponse']);
    hideWhenMissing(this.properties, quirks, ['broadcast', 'reliableWrite', 'writableAuxiliaries']);
  }

  get uuid(): string {
    return reportedUuid(this.#info.uuid, this.#connection.context.quirks);
  }

  get value(): DataView | null {
    return this.#value;
  }

  async getDescriptor(what: BluetoothDescriptorUUID): Promise<GraphDescriptor | undefined> {
    return (await this.getDescriptors(what ?? ''))[0];
  }

  async getDescriptors(what?: BluetoothDescriptorUUID): Promise<GraphDescriptor[]> {
    const connection = this.#connection;
    const uuid = wantedUuid('Descriptor', what);
    connection.assertUsable('Characteristic', this.#info.uuid, 'retrieve descriptors');
    const table = await connection.reply(connection.table(), 'retrieve descriptors');
    const { descriptors } = characteristicAt(table, this.#path);
    return select('Descriptor', descriptors, uuid, this.#info.uuid).map((info) =>
      connection.objectFor(info, () => new GraphDescriptor(this, connection, info, this.#path)),
    );
  }

  async readValue(): Promise<DataView> {
    const { radio, id } = this.#require('read');
    return this.#receive(await this.#connection.exclusively(this.#path, () => radio.read(id, this.#info.id)));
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
    const subscribe = async () => {
      if (receivers.has(attribute)) return;
      const receiver: Receiver = {
        backlog: new Backlog(),
        receive: (value) => {
          if (receivers.get(attribute) === receiver) this.#receive(value);
        },
      };
      receivers.set(attribute, receiver);
      try {
        await radio.subscribe(id, attribute);
      } catch (error) {
        receivers.delete(attribute);
        throw error;
      }
      receiver.backlog.releaseSoon();
    };
    return this.#switch(() => this.#connection.ifPresent(this.#path, subscribe));
  }

  async stopNotifications(): Promise<this> {
    const { radio, id } = this.#require();
    return this.#switch(async () => {
      if (!this.#connection.receivers.delete(this.#info.id)) return;
      try {
        await radio.unsubscribe(id, this.#info.id);
      } catch (error) {
        // A characteristic that has been removed has stopped already.
        if (!String(error).includes('no longer exists')) throw error;
      }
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
    await this.#connection.exclusively(this.#path, () => radio.write(id, this.#info.id, bytes, withResponse));
    this.#value = reportedValue(bytes, quirks);
  }

  // A read fires the event too, as it does in a browser.
  #receive(bytes: Uint8Array): DataView {
    const view = reportedValue(bytes, this.#connection.context.quirks);
    this.#value = view;
    fire(this, 'characteristicvaluechanged');
    return view;
  }
}

class GraphDescriptor {
  #value: DataView | null = null;
  readonly #connection: GraphConnection;
  readonly #path: AttributePath;
  readonly #info: RadioDescriptor;

  constructor(
    characteristic: GraphCharacteristic,
    connection: GraphConnection,
    info: RadioDescriptor,
    parent: AttributePath,
  ) {
    defineInterface(this, 'BluetoothRemoteGATTDescriptor', { characteristic });
    this.#path = { ...parent, descriptor: info.id };
    this.#connection = connection;
    this.#info = info;
  }

  get uuid(): string {
    return reportedUuid(this.#info.uuid, this.#connection.context.quirks);
  }

  get value(): DataView | null {
    return this.#value;
  }

  async readValue(): Promise<DataView> {
    const { radio, id, quirks } = this.#connection.context;
    this.#connection.assertUsable('Descriptor', this.#info.uuid);
    const bytes = await this.#connection.exclusively(this.#path, () => radio.read(id, this.#info.id));
    this.#value = reportedValue(bytes, quirks);
    return this.#value;
  }

  async writeValue(value: BufferSource): Promise<void> {
    const { radio, id, quirks } = this.#connection.context;
    this.#connection.assertUsable('Descriptor', this.#info.uuid);
    const bytes = checkedBytes(this.#info.uuid, value);
    await this.#connection.exclusively(this.#path, () => radio.write(id, this.#info.id, bytes, true));
    this.#value = reportedValue(bytes, quirks);
  }
}
