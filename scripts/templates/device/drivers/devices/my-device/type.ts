import type { DeviceType } from '../registry.js';

/**
 * @devices MyDevice sensors
 * @elements ble-value, ble-chart
 * @evidence notes
 * @see docs/devices/my-device.md
 */
export const type: DeviceType = {
  load: async () => (await import('./driver.js')).MyDeviceDriver,
  simulate: async () => new (await import('./virtual.js')).VirtualMyDevice(),
};
