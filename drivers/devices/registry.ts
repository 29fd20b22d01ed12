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

interface Registry {
  readonly types: Map<string, DeviceType>;
  /** Called with the name of each type that is registered. */
  readonly listeners: Set<(type: string) => void>;
}

/** Every copy of the kit on a page shares one registry. If its shape changes, raise the number. */
export function registry(): Registry {
  const shared = globalThis as Record<symbol, Registry | undefined>;
  const key = Symbol.for('ble-elements.device-types.1');
  shared[key] ??= { types: new Map(), listeners: new Set() };
  return shared[key];
}

/**
 * Adds a `type` to `<ble-device>`. `load` gives the driver's class when it is first needed, and `simulate` a
 * new virtual device for the `simulate` attribute.
 */
export function registerDeviceType(
  type: string,
  load: Loader<DriverClass>,
  simulate?: Loader<VirtualDevice | VirtualDevice[]>,
): void {
  const { types, listeners } = registry();
  types.set(type, { load, simulate });
  for (const listener of listeners) listener(type);
}
