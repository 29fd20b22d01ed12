import type { DeviceType } from '../registry.js';

/** @see docs/any-device.md */
export const type: DeviceType = {
  load: async () => (await import('./driver.js')).GattDriver,
  simulate: async () => new (await import('./virtual.js')).VirtualEnvironmentSensor(),
};
