import { isBleError } from '../../core/errors.js';
import type { Gatt } from '../../core/gatt.js';
import { toUuid } from '../../core/uuid.js';
import { characteristicName, descriptorName, serviceName } from '../../standard/names.js';
import { standardCharacteristic } from '../../standard/registry.js';
import type {
  GattCharacteristicInfo,
  GattDescriptorInfo,
  GattProperty,
  GattServiceInfo,
} from './attributes.js';

/** An attribute as users see it, beside the native object. */
export interface Found<Info, Handle> {
  readonly info: Info;
  readonly handle: Handle;
}

export type FoundCharacteristic = Found<GattCharacteristicInfo, BluetoothRemoteGATTCharacteristic>;
export type FoundDescriptor = Found<GattDescriptorInfo, BluetoothRemoteGATTDescriptor>;

export interface Table {
  readonly services: readonly GattServiceInfo[];
  readonly characteristics: FoundCharacteristic[];
  /** Services that cannot list their characteristics, only look one up. */
  readonly unlisted: ReadonlyMap<string, BluetoothRemoteGATTService>;
}

const PROPERTIES: readonly GattProperty[] = [
  'read',
  'write',
  'writeWithoutResponse',
  'notify',
  'indicate',
  'broadcast',
  'authenticatedSignedWrites',
  'reliableWrite',
  'writableAuxiliaries',
];

/** Runs a look-up. Web Bluetooth fails where it has nothing to list, or may list nothing. */
export async function list<T>(
  gatt: Gatt,
  lookUp: (server: BluetoothRemoteGATTServer) => Promise<T | T[]>,
): Promise<T[]> {
  try {
    return [await gatt.run(lookUp)].flat().filter(Boolean) as T[];
  } catch (error) {
    const code = isBleError(error) ? error.code : undefined;
    if (code === 'not-found' || code === 'not-permitted') return [];
    throw error;
  }
}

export function describeCharacteristic(
  handle: BluetoothRemoteGATTCharacteristic,
  uuid: string,
  service: string,
  instance = 0,
): FoundCharacteristic {
  const properties = Object.freeze(PROPERTIES.filter((name) => handle.properties?.[name]));
  // Makers reuse standard numbers inside their own services, where the standard name would mislead.
  const name =
    serviceName(service) || standardCharacteristic(uuid, service) ? characteristicName(uuid) : undefined;
  return { handle, info: Object.freeze({ uuid, name, service, instance, properties }) };
}

async function primaryServices(gatt: Gatt, wanted: readonly string[]) {
  const found = new Map<BluetoothRemoteGATTService, string>();
  const canList = await gatt.run(async (server) => typeof server.getPrimaryServices === 'function');
  if (canList) {
    const services = await list(gatt, (server) => server.getPrimaryServices());
    for (const service of services) found.set(service, toUuid(service.uuid));
    return found;
  }
  for (const uuid of wanted) {
    const services = await list(gatt, (server) => server.getPrimaryService(uuid));
    for (const service of services) found.set(service, uuid);
  }
  return found;
}

async function includedServices(gatt: Gatt, service: BluetoothRemoteGATTService) {
  if (!service.getIncludedServices) return [];
  const included = await gatt.optional('included services', () =>
    list(gatt, () => service.getIncludedServices()),
  );
  return included ?? [];
}

/** Lists the granted services and their characteristics. Nothing is read, and descriptors are left for later. */
export async function discover(gatt: Gatt, wanted: readonly string[]): Promise<Table> {
  const found = await primaryServices(gatt, wanted);
  const primary = new Set(found.keys());
  const services: GattServiceInfo[] = [];
  const characteristics: FoundCharacteristic[] = [];
  const unlisted = new Map<string, BluetoothRemoteGATTService>();

  // The map grows as included services turn up.
  for (const [service, uuid] of found) {
    const canList = typeof service.getCharacteristics === 'function';
    const first = characteristics.length;
    if (!canList) unlisted.set(uuid, service);
    const handles = canList ? await list(gatt, () => service.getCharacteristics()) : [];
    for (const handle of handles) {
      const own = toUuid(handle.uuid);
      const sameUuid = characteristics.filter(({ info }) => info.uuid === own && info.service === uuid);
      characteristics.push(describeCharacteristic(handle, own, uuid, sameUuid.length));
    }
    const included = await includedServices(gatt, service);
    const includes = included.map((other) => toUuid(other.uuid));
    // By UUID, since an implementation that makes new objects each time would turn a cycle into an endless list.
    const known = new Set(found.values());
    for (const other of included) {
      if (!known.has(toUuid(other.uuid))) found.set(other, toUuid(other.uuid));
    }
    services.push(
      Object.freeze({
        uuid,
        name: serviceName(uuid),
        primary: primary.has(service),
        includes: Object.freeze(includes),
        characteristics: Object.freeze(characteristics.slice(first).map(({ info }) => info)),
      }),
    );
  }
  return { services: Object.freeze(services), characteristics, unlisted };
}

export async function discoverDescriptors(
  gatt: Gatt,
  { handle: characteristic }: FoundCharacteristic,
): Promise<FoundDescriptor[]> {
  if (!characteristic.getDescriptors) return [];
  const handles = await list(gatt, () => characteristic.getDescriptors());
  const uuids = handles.map(({ uuid }) => toUuid(uuid));
  return handles.map((handle, index) => {
    const uuid = toUuid(handle.uuid);
    const instance = uuids.slice(0, index).filter((other) => other === uuid).length;
    return { handle, info: Object.freeze({ uuid, name: descriptorName(uuid), instance }) };
  });
}
