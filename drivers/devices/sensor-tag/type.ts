import type { DeviceType } from '../registry.js';

/** @see docs/devices/sensor-tag.md */
export const type: DeviceType = {
  load: async () => (await import('./driver.js')).SensorTagDriver,
  simulate: async () => new (await import('./virtual.js')).VirtualSensorTag(),
};
