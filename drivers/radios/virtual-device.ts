import { copyBytes, type Bytes } from '../core/bytes.js';
import { BleError } from '../core/errors.js';
import type { Uuid } from '../core/uuid.js';
import { characteristicUuid, descriptorUuid, serviceUuid } from '../standard/names.js';
import { Emitter } from './emitter.js';
import type { Advertisement, CharacteristicProperty, RadioDescriptor, RadioService } from './attributes.js';

/** Handlers refuse by throwing a `BleError`: `not-permitted`, `invalid-value` or `pairing-required`. */
export interface VirtualAttribute {
  uuid: Uuid;
  /** The first value. Later it holds what was last written or notified. */
  value?: Bytes;
  /** Answers reads in place of `value`. */
  read?(): Bytes | Promise<Bytes>;
  write?(value: Uint8Array): void | Promise<void>;
  /** Only a paired central may use it. */
  secure?: boolean;
}

export interface VirtualCharacteristic extends VirtualAttribute {
  properties: readonly CharacteristicProperty[];
  /** The client configuration descriptor, 2902, is added where it is needed. */
  descriptors?: readonly VirtualAttribute[];
  /** Called when notifications start. What it returns is called when they stop: the place to clear a timer. */
  subscribe?(): void | (() => void);
}

export interface VirtualService {
  uuid: Uuid;
  /** True by default. */
  primary?: boolean;
  /** The UUIDs of other services in the same table. */
  includes?: readonly Uuid[];
  characteristics: readonly VirtualCharacteristic[];
}

/** What the device advertises, which is often less than its table holds. */
export interface VirtualAdvertisement {
  services?: readonly Uuid[];
  manufacturerData?: Readonly<Record<number, Bytes>>;
  /** By UUID, as a string. */
  serviceData?: Readonly<Record<string, Bytes>>;
  appearance?: number;
  txPower?: number;
  /** Time between advertisements, in ms. */
  interval?: number;
}

export interface VirtualDeviceInit {
  name?: string;
  advertisement?: VirtualAdvertisement;
  services?: readonly VirtualService[];
}

export type VirtualDeviceEvent =
  | { readonly type: 'value'; readonly attribute: string; readonly value: Uint8Array }
  | { readonly type: 'write'; readonly uuid: string; readonly value: Uint8Array }
  | { readonly type: 'services-changed' }
  /** Something that a drawing of the device would show has changed. */
  | { readonly type: 'change' };

interface Entry {
  readonly uuid: string;
  readonly definition: VirtualAttribute & Partial<VirtualCharacteristic>;
  value: Uint8Array;
  /** Present while notifications are on. */
  unsubscribe?: () => void;
}

const WRITES_KEPT = 10_000;
const CLIENT_CONFIGURATION = descriptorUuid(0x2902);

const mapValues = (record: Readonly<Record<string, Bytes>>, key: (key: string) => string) =>
  Object.fromEntries(Object.entries(record).map(([name, bytes]) => [key(name), copyBytes(bytes)]));

/**
 * A peripheral: a GATT table and its behaviour. The same object serves the virtual radio and a real adapter.
 * Construct one from a table, or extend it and call `setServices`.
 */
export class VirtualDevice {
  name: string | undefined;
  advertisement: VirtualAdvertisement;
  /** The latest 10,000 writes that it accepted, oldest first. */
  readonly writes: { readonly uuid: string; readonly value: Uint8Array }[] = [];

  readonly #events = new Emitter<VirtualDeviceEvent>();
  readonly #ids = new WeakMap<object, string>();
  #entries = new Map<string, Entry>();
  #services: readonly VirtualService[] = [];
  #table: readonly RadioService[] = [];
  #lastId = 0;
  #connected = false;

  constructor({ name, advertisement = {}, services = [] }: VirtualDeviceInit = {}) {
    this.name = name;
    this.advertisement = advertisement;
    this.setServices(services);
  }

  get connected(): boolean {
    return this.#connected;
  }

  get services(): readonly VirtualService[] {
    return this.#services;
  }

  /** Returns a function that stops listening. */
  listen(listener: (event: VirtualDeviceEvent) => void): () => void {
    return this.#events.listen(listener);
  }

  /** Replaces the table, as new firmware would. Definitions that stay keep their values and subscriptions. */
  setServices(services: readonly VirtualService[]): void {
    const entries = new Map<string, Entry>();
    const add = (definition: VirtualAttribute, uuid: string, id = this.#idOf(definition)) => {
      entries.set(
        id,
        this.#entries.get(id) ?? { uuid, definition, value: copyBytes(definition.value ?? []) },
      );
      return { id, uuid };
    };
    const addDescriptors = (characteristic: VirtualCharacteristic): RadioDescriptor[] => {
      const { properties, descriptors = [] } = characteristic;
      const added = descriptors.map((descriptor) => add(descriptor, descriptorUuid(descriptor.uuid)));
      const pushes = properties.includes('notify') || properties.includes('indicate');
      if (!pushes || added.some(({ uuid }) => uuid === CLIENT_CONFIGURATION)) return added;
      const id = this.#idOf(characteristic);
      const enabledFlag = properties.includes('notify') ? 1 : 2;
      const read = () => [this.#entries.get(id)?.unsubscribe ? enabledFlag : 0, 0];
      return [add({ uuid: CLIENT_CONFIGURATION, read }, CLIENT_CONFIGURATION, `${id}c`), ...added];
    };

    this.#table = services.map((service) => ({
      id: this.#idOf(service),
      uuid: serviceUuid(service.uuid),
      primary: service.primary ?? true,
      includes: services
        .filter((other) => service.includes?.some((uuid) => serviceUuid(uuid) === serviceUuid(other.uuid)))
        .map((other) => this.#idOf(other)),
      characteristics: service.characteristics.map((characteristic) => ({
        ...add(characteristic, characteristicUuid(characteristic.uuid)),
        properties: characteristic.properties,
        descriptors: addDescriptors(characteristic),
      })),
    }));
    for (const [id, entry] of this.#entries) if (!entries.has(id)) entry.unsubscribe?.();
    this.#entries = entries;
    this.#services = services;
    this.#events.emit({ type: 'services-changed' });
  }

  /** Sets a characteristic's value, and sends it if a central has subscribed. Pass the definition if two share a UUID. */
  notify(characteristic: Uuid | VirtualCharacteristic, bytes: Bytes): void {
    const [attribute, entry] = this.#find(characteristic);
    entry.value = copyBytes(bytes);
    if (entry.unsubscribe) this.#events.emit({ type: 'value', attribute, value: copyBytes(bytes) });
  }

  isSubscribed(characteristic: Uuid | VirtualCharacteristic): boolean {
    return !!this.#find(characteristic)[1].unsubscribe;
  }

  /** Tells listeners that something visible has changed. A write does so by itself. */
  protected changed(): void {
    this.#events.emit({ type: 'change' });
  }

  /** Called when a central connects or leaves: the place to forget a login. */
  protected connectionChanged?(connected: boolean): void;

  /** @internal The side that a radio talks to. Attributes go by the ids in `table()`. */
  readonly peripheral = {
    table: (): readonly RadioService[] => this.#table,

    /** The device emits here to end the link itself. Only the virtual radio listens. */
    hangUps: new Emitter<void>(),

    advertised: (): Omit<Advertisement, 'id'> => {
      const {
        services = [],
        manufacturerData = {},
        serviceData = {},
        appearance,
        txPower,
      } = this.advertisement;
      return {
        name: this.name,
        appearance,
        txPower,
        services: services.map(serviceUuid),
        manufacturerData: mapValues(manufacturerData, String),
        serviceData: mapValues(serviceData, serviceUuid),
      };
    },

    isSecure: (attribute: string): boolean => !!this.#entry(attribute).definition.secure,

    read: async (attribute: string): Promise<Uint8Array> => {
      const { definition, value } = this.#entry(attribute);
      return copyBytes(definition.read ? await definition.read() : value);
    },

    write: async (attribute: string, bytes: Uint8Array): Promise<void> => {
      const entry = this.#entry(attribute);
      const write = { uuid: entry.uuid, value: copyBytes(bytes) };
      const before = entry.value;
      await entry.definition.write?.(copyBytes(bytes));
      // A handler that answered with `notify` has set the value itself.
      if (entry.value === before) entry.value = write.value;
      if (this.writes.push(write) > WRITES_KEPT) this.writes.shift();
      this.#events.emit({ type: 'write', ...write });
      this.changed();
    },

    setSubscribed: (attribute: string, subscribed: boolean): void => {
      const entry = this.#entry(attribute);
      if (!subscribed) return entry.unsubscribe?.();
      if (entry.unsubscribe) return;
      const started: { stop?: void | (() => void) } = {};
      // Set first, so that the handler can notify at once.
      entry.unsubscribe = () => {
        entry.unsubscribe = undefined;
        started.stop?.();
      };
      started.stop = entry.definition.subscribe?.();
    },

    setConnected: (connected: boolean): void => {
      if (!connected) for (const entry of this.#entries.values()) entry.unsubscribe?.();
      if (connected === this.#connected) return;
      this.#connected = connected;
      this.connectionChanged?.(connected);
      this.changed();
    },
  };

  #idOf(definition: object): string {
    const id = this.#ids.get(definition) ?? String(++this.#lastId);
    this.#ids.set(definition, id);
    return id;
  }

  #entry(attribute: string): Entry {
    const entry = this.#entries.get(attribute);
    if (!entry) throw new DOMException('GATT Characteristic no longer exists.', 'InvalidStateError');
    return entry;
  }

  #find(characteristic: Uuid | VirtualCharacteristic): [string, Entry] {
    const uuid = typeof characteristic === 'object' ? undefined : characteristicUuid(characteristic);
    for (const found of this.#entries) {
      if (found[1].definition === characteristic || found[1].uuid === uuid) return found;
    }
    throw new BleError('not-found', `This virtual device has no characteristic ${uuid ?? 'like that one'}.`);
  }
}
