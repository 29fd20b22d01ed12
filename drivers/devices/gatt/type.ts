import type { DeviceType } from '../registry.js';

/**
 * @devices Any device, and the standard profiles
 * @elements ble-value, ble-chart, gatt-explorer
 * @evidence specification
 * @see docs/any-device.md
 */
export const type: DeviceType = {
  load: async () => (await import('./driver.js')).GattDriver,
  simulate: async () => new (await import('./virtual.js')).VirtualEnvironmentSensor(),
};
