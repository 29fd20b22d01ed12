import { copyBytes } from '../../core/bytes.js';
import { defineCharacteristic, type Characteristic } from '../../core/characteristic.js';
import type { BleError } from '../../core/errors.js';
import type { Gatt, GattTarget } from '../../core/gatt.js';
import { decodePresentationFormat } from '../../standard/presentation-format.js';
import { standardCharacteristic } from '../../standard/registry.js';
import { codecFor, dependsOnDescriptor, PRESENTATION_FORMAT, type Codec } from './codec.js';
import {
  describeCharacteristic,
  discover,
  discoverDescriptors,
  list,
  type Found,
  type FoundCharacteristic,
  type FoundDescriptor,
  type Table,
} from './discovery.js';
import { match, notFound, type Target } from './target.js';

type Attribute = Found<{ uuid: string }, object>;

/** What a `GattDriver` has learned of its device on one connection, and the operations that build on it. */
export interface Client {
  readonly gatt: Gatt;
  table(): Table;
  /** Discovers again. The table stays the same object if nothing has changed. */
  refresh(): Promise<void>;
  /** With `rediscover`, a miss discovers again first, since most browsers do not announce a new service. */
  find(target: Target, rediscover?: boolean): Promise<FoundCharacteristic>;
  descriptors(found: FoundCharacteristic): Promise<FoundDescriptor[]>;
  codec(found: FoundCharacteristic, target: Target): Promise<Codec>;
  read(attribute: Attribute): Promise<DataView>;
  /** What a characteristic holds: read if it can be, else as last written on this connection. */
  currentFrame(found: FoundCharacteristic): Promise<Uint8Array>;
  write(attribute: Attribute, bytes: Uint8Array, response?: boolean): Promise<void>;
  watch(
    found: FoundCharacteristic,
    codec: Codec,
    onValue: (value: unknown, bytes: Uint8Array) => void,
    onMalformed: (error: BleError) => void,
  ): Promise<() => void>;
}

export interface ClientHost {
  /** The services that were asked for. */
  readonly wanted: readonly string[];
  /** Whether a first access gets the longer deadline that a pairing prompt needs. */
  readonly allowsTimeToPair: boolean;
  onTable(table: Table): void;
}

const FORMAT_LENGTH = 7;

const sameTable = (a: Table, b: Table) =>
  JSON.stringify(a.services) === JSON.stringify(b.services) &&
  b.characteristics.every(({ handle }, index) => handle === a.characteristics[index]?.handle);

export async function openClient(
  gatt: Gatt,
  { wanted, allowsTimeToPair, onTable }: ClientHost,
): Promise<Client> {
  let table = await discover(gatt, wanted);
  const descriptors = new WeakMap<FoundCharacteristic, FoundDescriptor[]>();
  const codecs = new WeakMap<FoundCharacteristic, Codec>();
  const written = new WeakMap<object, Uint8Array>();
  /** What has worked with no prompt. A device may protect writes alone, so each kind of access counts apart. */
  const succeeded = { read: new WeakSet(), write: new WeakSet(), watch: new WeakSet() };

  async function access<Result>(
    kind: keyof typeof succeeded,
    { handle, info }: Attribute,
    operation: (raw: Characteristic<DataView, Uint8Array>, target: GattTarget) => Promise<Result>,
  ) {
    const raw = defineCharacteristic<DataView, Uint8Array>({
      service: '',
      uuid: info.uuid,
      decode: (view) => view,
      secure: allowsTimeToPair && !succeeded[kind].has(handle),
    });
    // A descriptor is read and written as a characteristic is.
    const result = await operation(raw, { handle } as GattTarget);
    succeeded[kind].add(handle);
    return result;
  }

  async function lookUp(target: Target) {
    for (const [service, parent] of table.unlisted) {
      const known = table.characteristics.some(
        ({ info }) => info.service === service && info.uuid === target.uuid,
      );
      if (known || service !== (target.service ?? service)) continue;
      const [handle] = await list(gatt, () => parent.getCharacteristic(target.uuid));
      if (handle) table.characteristics.push(describeCharacteristic(handle, target.uuid, service));
    }
    return match(table.characteristics, target);
  }

  async function readFormat(found: FoundCharacteristic) {
    const formats = (await client.descriptors(found)).filter(({ info }) => info.uuid === PRESENTATION_FORMAT);
    const [descriptor] = formats;
    // Several describe the parts of an aggregate, in an order that a page cannot learn.
    if (!descriptor || formats.length > 1) return undefined;
    const view = await client.read(descriptor);
    return view.byteLength < FORMAT_LENGTH ? undefined : decodePresentationFormat(view);
  }

  async function chooseCodec(found: FoundCharacteristic) {
    const { info } = found;
    if (!dependsOnDescriptor(info)) return codecFor(info);
    if (!standardCharacteristic(info.uuid, info.service)) return codecFor(info, await readFormat(found));
    // A standard value can do without a descriptor that cannot be read.
    return codecFor(info, await gatt.optional(`format ${info.uuid}`, () => readFormat(found)));
  }

  const client: Client = {
    gatt,
    table: () => table,

    async refresh() {
      const fresh = await discover(gatt, wanted);
      if (sameTable(table, fresh)) return;
      table = fresh;
      onTable(table);
    },

    async find(target, rediscover) {
      const found = await lookUp(target);
      if (found) return found;
      if (!rediscover) throw notFound(target);
      await client.refresh();
      return client.find(target);
    },

    async descriptors(found) {
      const known = descriptors.get(found) ?? (await discoverDescriptors(gatt, found));
      descriptors.set(found, known);
      return known;
    },

    async codec(found, target) {
      if (target.codec) return target.codec;
      const codec = codecs.get(found) ?? (await chooseCodec(found));
      codecs.set(found, codec);
      return codec;
    },

    read: (attribute) => access('read', attribute, (raw, target) => gatt.read(raw, target)),

    async currentFrame(found) {
      const { properties } = found.info;
      const isReadable = properties.length === 0 || properties.includes('read');
      if (isReadable) return copyBytes(await client.read(found));
      return written.get(found.handle) ?? new Uint8Array();
    },

    async write(attribute, bytes, response) {
      await access('write', attribute, (raw, target) => gatt.write(raw, bytes, { ...target, response }));
      written.set(attribute.handle, bytes);
    },

    watch(found, codec, onValue, onMalformed) {
      const decode = (view: DataView) => ({ value: codec.decode(view), bytes: copyBytes(view) });
      return access('watch', found, (raw, target) =>
        gatt.watch({ ...raw, decode }, ({ value, bytes }) => onValue(value, bytes), {
          ...target,
          onError: onMalformed,
        }),
      );
    },
  };
  onTable(table);
  return client;
}
