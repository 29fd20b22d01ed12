import type { DeviceType } from '../registry.js';

/**
 * @devices TI SensorTag
 * @elements ble-value, ble-chart
 * @evidence specification
 * @see docs/devices/sensor-tag.md
 */
export const type: DeviceType = {
  load: async () => (await import('./driver.js')).SensorTagDriver,
  simulate: async () => new (await import('./virtual.js')).VirtualSensorTag(),
};
