import { toUuid } from '../../core/uuid.js';
import type { CharacteristicProperty } from '../../radios/attributes.js';
import { PROPERTIES } from '../../radios/properties.js';
import { checkCount } from '../limits.js';
import {
  madeUpUuid,
  UNKNOWN_SERVICE,
  type RecordedCharacteristic,
  type RecordedService,
} from '../recording/format.js';
import type { HandleMap } from './handle-map.js';

/** All that a capture shows of one handle. */
interface Attribute {
  /** The service that begins here. */
  service?: { readonly uuid: string; readonly end: number };
  /** The characteristic whose value is here. */
  declared?: RecordedCharacteristic;
  /** Its type, as a listing of handles or a read by type gave it. */
  type?: string;
  /** The properties that its traffic shows. */
  readonly used: Set<CharacteristicProperty>;
  /** Whether it had any value that a client configuration descriptor cannot have. */
  hasOtherValues?: boolean;
}

export interface ResolvedTable {
  readonly services: RecordedService[];
  /** By handle. Descriptors and declarations are left out. */
  readonly characteristics: Map<number, RecordedCharacteristic>;
  /** For notifications that came on a descriptor's handle, the characteristic that has that descriptor. */
  readonly owners: Map<number, RecordedCharacteristic>;
  readonly warnings: string[];
}

export const CHARACTERISTIC_DECLARATION = /* @__PURE__ */ toUuid(0x2803);
const CLIENT_CONFIGURATION = /* @__PURE__ */ toUuid(0x2902);
const CONFIGURATION_VALUES = ['0000', '0100', '0200', '0300'];
/** The last bit of a declaration's properties says only that there are more. */
const PROPERTY_BITS = 7;
const HANDLES_LISTED = 8;

/** Types 2800 to 29ff are declarations and descriptors. */
const isMetadata = (uuid: string) => /^00002[89]..-0000-1000-8000-00805f9b34fb$/.test(uuid);

const pushes = (properties: Iterable<CharacteristicProperty> = []) =>
  [...properties].some((property) => property === 'notify' || property === 'indicate');

function missingDiscoveryWarning(handles: readonly number[]): string {
  const names = handles.slice(0, HANDLES_LISTED).map((handle) => `0x${handle.toString(16).padStart(4, '0')}`);
  if (handles.length > HANDLES_LISTED) names.push(`${handles.length - HANDLES_LISTED} more`);
  return (
    `The capture lacks the discovery of ${handles.length === 1 ? 'handle' : 'handles'} ${names.join(', ')}, ` +
    'so the UUIDs are made up. Give the real ones with the uuids option (--uuid), or make the phone forget ' +
    'the device and capture again.'
  );
}

/** One device's attributes, gathered from all its connections. Discovery may be partial, repeated or missing. */
export class AttributeTable {
  readonly #attributes = new Map<number, Attribute>();
  #hasChanged = false;

  addService(start: number, end: number, uuid: string): void {
    this.#at(start).service = { uuid, end };
  }

  addCharacteristic(declaration: number, handle: number, propertyBits: number, uuid: string): void {
    this.addType(declaration, CHARACTERISTIC_DECLARATION);
    const attribute = this.#at(handle);
    if (attribute.declared && attribute.declared.uuid !== uuid) this.#hasChanged = true;
    const properties = PROPERTIES.slice(0, PROPERTY_BITS).filter((_, bit) => propertyBits & (1 << bit));
    attribute.declared = { uuid, properties };
  }

  addType(handle: number, uuid: string): void {
    this.#at(handle).type = uuid;
  }

  addUse(handle: number, property: CharacteristicProperty, value: string): void {
    const attribute = this.#at(handle);
    attribute.used.add(property);
    attribute.hasOtherValues ||= !CONFIGURATION_VALUES.includes(value);
  }

  /** Decides what each handle is. Discovery comes first, then `given`, and then a UUID is made up. */
  resolve(given: HandleMap): ResolvedTable {
    const characteristics = new Map<number, RecordedCharacteristic>();
    const owners = new Map<number, RecordedCharacteristic>();
    const services: { uuid: string; characteristics: RecordedCharacteristic[] }[] = [];
    const madeUp: number[] = [];
    let current: { end: number; service: (typeof services)[number] } | undefined;
    let owner: RecordedCharacteristic | undefined;

    function serviceNamed(uuid: string) {
      const known = services.find((service) => service.uuid === uuid);
      const service = known ?? { uuid, characteristics: [] };
      if (!known) services.push(service);
      return service;
    }

    for (const [handle, attribute] of this.#inOrder(given)) {
      if (current && handle > current.end) {
        current = undefined;
        owner = undefined;
      }
      if (attribute.service) {
        current = {
          end: attribute.service.end,
          service: { uuid: attribute.service.uuid, characteristics: [] },
        };
        services.push(current.service);
        owner = undefined;
      }
      if (attribute.type === CHARACTERISTIC_DECLARATION) owner = undefined;

      const uuid =
        attribute.declared?.uuid ?? attribute.type ?? given.get(handle)?.uuid ?? this.#guess(handle);
      const isNotified = pushes(attribute.used);
      // What is listed after a declared characteristic is its descriptor. Some devices notify on one all the same.
      if (owner && attribute.type && !attribute.declared) {
        if (isNotified) owners.set(handle, owner);
        if (uuid === owner.uuid) characteristics.set(handle, owner);
        continue;
      }
      const isValue = !attribute.service && !(uuid && isMetadata(uuid));
      if (!isValue && !isNotified && !attribute.declared) continue;

      if (!uuid) madeUp.push(handle);
      const characteristic = attribute.declared ?? {
        uuid: uuid ?? madeUpUuid(handle),
        properties: PROPERTIES.filter((property) => attribute.used.has(property)),
      };
      const service = current?.service ?? serviceNamed(given.get(handle)?.service ?? UNKNOWN_SERVICE);
      service.characteristics.push(characteristic);
      characteristics.set(handle, characteristic);
      owner = current && attribute.declared;
    }

    const warnings = madeUp.length > 0 ? [missingDiscoveryWarning(madeUp)] : [];
    if (this.#hasChanged) {
      warnings.push(
        'The table changed during the capture. The last one is used, so earlier events may be mislabeled.',
      );
    }
    return { services, characteristics, owners, warnings };
  }

  /** With no discovery at all, a handle that the user named is in the table even if it had no traffic. */
  #inOrder(given: HandleMap): [number, Attribute][] {
    const hasDiscovery = [...this.#attributes.values()].some(({ declared }) => declared);
    if (!hasDiscovery) for (const handle of given.keys()) this.#at(handle);
    return [...this.#attributes].sort(([a], [b]) => a - b);
  }

  /** A handle that is only switched on and off, just after one that notifies, is its client configuration. */
  #guess(handle: number): string | undefined {
    const attribute = this.#at(handle);
    if (attribute.hasOtherValues || pushes(attribute.used)) return undefined;
    const before = [handle - 1, handle - 2].map((earlier) => this.#attributes.get(earlier));
    const followsNotifier = before.some(
      (other) => pushes(other?.used) || pushes(other?.declared?.properties),
    );
    return followsNotifier ? CLIENT_CONFIGURATION : undefined;
  }

  #at(handle: number): Attribute {
    const known = this.#attributes.get(handle);
    if (known) return known;
    const attribute: Attribute = { used: new Set() };
    this.#attributes.set(handle, attribute);
    checkCount(this.#attributes.size, 'attributes');
    return attribute;
  }
}
