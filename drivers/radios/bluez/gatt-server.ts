import { ignore } from '../../core/async.js';
import type { BleError, BleErrorCode } from '../../core/errors.js';
import { toUuid } from '../../core/uuid.js';
import type { RadioCharacteristic, RadioService } from '../radio.js';
import type { VirtualDevice } from '../virtual-device.js';
import { FLAGS } from './api.js';
import type { ExportedObject } from './bus.js';
import type { Centrals } from './centrals.js';
import { refusal } from './errors.js';

/** Generic Access and Generic Attribute, and the descriptors that follow from a characteristic's flags. */
const DAEMONS_OWN = [0x1800, 0x1801, 0x2900, 0x2902].map(toUuid);
const isOurs = ({ uuid }: { uuid: string }) => !DAEMONS_OWN.includes(uuid);

const REFUSALS: Partial<Record<BleErrorCode, string>> = {
  'not-permitted': 'NotPermitted',
  'invalid-value': 'InvalidValueLength',
  'pairing-required': 'NotAuthorized',
};
/** The first of the ATT errors that are an application's own. */
const APPLICATION_ERROR = '0x80';

interface Request {
  device?: string;
  offset?: number;
}

/**
 * Splits a table into applications. BlueZ can only replace one whole, which ends its subscriptions, so each
 * service is its own, except that a service and those it includes have to be in one, the included first.
 */
export function applicationsOf(device: VirtualDevice): RadioService[][] {
  const table = device.peripheral.table().filter(isOurs);
  const linked = new Set<RadioService>();
  const visited = new Set<RadioService>();
  const link = (service: RadioService) => {
    if (visited.has(service)) return;
    visited.add(service);
    table.filter(({ id }) => service.includes.includes(id)).forEach(link);
    linked.add(service);
  };
  table.filter(({ includes }) => includes.length).forEach(link);
  const alone = table.filter((service) => !linked.has(service)).map((service) => [service]);
  return linked.size ? [...alone, [...linked]] : alone;
}

function flagsOf(properties: RadioCharacteristic['properties'], secure: boolean): string[] {
  const flags = properties.map((property) => FLAGS[property]);
  // The encrypt-write flag adds the `write` property, but it is the only way to guard unacknowledged writes too.
  const guarded = flags.flatMap((flag) => /^(read|write|notify|indicate)/.exec(flag)?.[0] ?? []);
  return secure ? [...flags, ...new Set(guarded.map((operation) => `encrypt-${operation}`))] : flags;
}

/** Whether any of the objects has a flag that BlueZ learnt in 5.62. */
export function hasSecureNotify(objects: readonly ExportedObject[]): boolean {
  const flags = objects.flatMap(({ properties }) => properties?.Flags?.[1] ?? []);
  return flags.includes('encrypt-notify') || flags.includes('encrypt-indicate');
}

async function answer<Result>(handle: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await handle();
  } catch (error) {
    // By its code, since the device may come from another copy of this package.
    const name = REFUSALS[(error as BleError | undefined)?.code ?? 'unknown'];
    if (!name) console.error(error);
    throw name ? refusal(name) : refusal('Failed', APPLICATION_ERROR);
  }
}

function valueMethods(device: VirtualDevice, centrals: Centrals, id: string, readable: boolean) {
  /** A long value is read in pieces, which have to come from one reading. */
  let last: Uint8Array | undefined;
  const read = async ({ device: central, offset = 0 }: Request) => {
    centrals.heardFrom(central);
    // The daemon lets a central read what is only meant to be notified.
    if (!readable) throw refusal('NotPermitted');
    if (!offset || !last) last = await answer(() => device.peripheral.read(id));
    if (offset > last.length) throw refusal('InvalidOffset');
    return last.subarray(offset);
  };
  const write = async (value: Uint8Array, { device: central, offset }: Request) => {
    centrals.heardFrom(central);
    // The daemon joins the pieces of a long write, and a device takes only whole values.
    if (offset) throw refusal('InvalidOffset');
    await answer(() => device.peripheral.write(id, value));
  };
  return {
    ReadValue: ['a{sv}', 'ay', read],
    WriteValue: ['aya{sv}', '', write],
  } satisfies ExportedObject['methods'];
}

/** The objects of one application below `root`, and the path of each characteristic by its id. */
export function applicationObjects(
  root: string,
  services: readonly RadioService[],
  device: VirtualDevice,
  centrals: Centrals,
): { objects: ExportedObject[]; paths: Map<string, string> } {
  const objects: ExportedObject[] = [];
  const paths = new Map<string, string>();
  const { isSecure } = device.peripheral;
  // Numbered, since handles are given out in the order of the paths.
  const add = (parent: string, object: Omit<ExportedObject, 'path'>) => {
    const path = `${parent}/a${String(objects.length).padStart(4, '0')}`;
    objects.push({ ...object, path });
    return path;
  };
  const servicePaths = new Map<string, string>();

  for (const { id, uuid, primary, includes, characteristics } of services) {
    const included = includes.flatMap((other) => servicePaths.get(other) ?? []);
    const service = add(root, {
      interface: 'GattService1',
      properties: { UUID: ['s', uuid], Primary: ['b', primary], Includes: ['ao', included] },
    });
    servicePaths.set(id, service);
    for (const { id, uuid, properties, descriptors } of characteristics) {
      const characteristic = add(service, {
        interface: 'GattCharacteristic1',
        properties: {
          UUID: ['s', uuid],
          Service: ['o', service],
          Flags: ['as', flagsOf(properties, isSecure(id))],
        },
        methods: {
          ...valueMethods(device, centrals, id, properties.includes('read')),
          StartNotify: ['', '', () => answer(() => centrals.setSubscribed(id, true))],
          StopNotify: ['', '', () => centrals.setSubscribed(id, false)],
          Confirm: ['', '', ignore],
        },
      });
      paths.set(id, characteristic);
      for (const { id, uuid } of descriptors.filter(isOurs)) {
        add(characteristic, {
          interface: 'GattDescriptor1',
          properties: {
            UUID: ['s', uuid],
            Characteristic: ['o', characteristic],
            Flags: ['as', flagsOf(['read', 'write'], isSecure(id))],
          },
          methods: valueMethods(device, centrals, id, true),
        });
      }
    }
  }
  return { objects, paths };
}
