// Apart from the list of built-in types, whose dynamic imports would make a bundler split any page that imports a driver.
import type { Driver } from '../core/driver.js';
import type { DriverOptions } from '../core/options.js';
import type { VirtualDevice } from '../radios/virtual-device.js';

export type DriverClass = new (options: DriverOptions) => Driver;

type Loader<T> = () => T | Promise<T>;

/** What a `type` of `<ble-device>` stands for. Both parts load on demand. */
export interface DeviceType {
  load: Loader<DriverClass>;
  /** Makes a new virtual device, or several of which the first is the type's own. */
  simulate?: Loader<VirtualDevice | VirtualDevice[]>;
}

export const registeredTypes = new Map<string, DeviceType>();

/** Called with the name of each type that is registered. */
export const typeListeners = new Set<(type: string) => void>();

/**
 * Adds a `type` to `<ble-device>`. `load` gives the driver's class when it is first needed, and `simulate` a
 * new virtual device for the `simulate` attribute.
 */
export function registerDeviceType(
  type: string,
  load: Loader<DriverClass>,
  simulate?: Loader<VirtualDevice | VirtualDevice[]>,
): void {
  registeredTypes.set(type, { load, simulate });
  for (const listener of typeListeners) listener(type);
}
