import type { VirtualDevice } from '../radios/virtual-device.js';
import { builtInTypes } from './built-in-types.js';
import { type as gatt } from './gatt/type.js';
import { registeredTypes, type DeviceType } from './registry.js';

/**
 * `gatt` takes any device, so it simulates all of them. Its own comes first, and is the one chosen unless the
 * page's filters ask for another.
 */
async function simulateEveryType(): Promise<VirtualDevice[]> {
  const others = [...deviceTypes()].filter(([name]) => name !== 'gatt').map(([, type]) => type);
  const devices = await Promise.all([gatt, ...others].map(async (type) => (await type.simulate?.()) ?? []));
  return devices.flat();
}

/** The built-in types, and those that have been registered. */
export function deviceTypes(): ReadonlyMap<string, DeviceType> {
  return new Map([
    ...Object.entries(builtInTypes),
    ['gatt', { load: gatt.load, simulate: simulateEveryType }],
    ...registeredTypes,
  ]);
}
