import type { VirtualDevice } from '../radios/virtual-device.js';
import { builtInTypes, families } from './built-in-types.js';
import { type as gatt } from './gatt/type.js';
import { registry, type DeviceType } from './registry.js';

/** A family has no virtual device of its own, only those of its members. */
export const isFamily = (name: string): boolean =>
  Object.hasOwn(families, name) && !registry().types.has(name);

async function simulateAll(types: readonly (DeviceType | undefined)[]): Promise<VirtualDevice[]> {
  const devices = await Promise.all(types.map(async (type) => (await type?.simulate?.()) ?? []));
  return devices.flat();
}

/**
 * `gatt` takes any device, so it simulates all of them. Its own comes first, and is the one chosen unless the
 * page's filters ask for another.
 */
function simulateEveryType(): Promise<VirtualDevice[]> {
  const others = [...deviceTypes()].filter(([name]) => name !== 'gatt' && !isFamily(name));
  return simulateAll([gatt, ...others.map(([, type]) => type)]);
}

function builtInType(name: string, type: DeviceType): DeviceType {
  if (name === 'gatt') return { ...type, simulate: simulateEveryType };
  const members = families[name];
  if (!members) return type;
  return { ...type, simulate: () => simulateAll(members.map((member) => builtInTypes[member])) };
}

/** The built-in types, and those that have been registered. */
export function deviceTypes(): ReadonlyMap<string, DeviceType> {
  const builtIn = Object.entries(builtInTypes).map(
    ([name, type]) => [name, builtInType(name, type)] as const,
  );
  return new Map([...builtIn, ...registry().types]);
}
