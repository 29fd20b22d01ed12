import type { DeviceType } from '../registry.js';

/** @see docs/devices/heart-rate.md */
export const type: DeviceType = {
  load: async () => (await import('./driver.js')).HeartRateDriver,
  simulate: async () => new (await import('./virtual.js')).VirtualHeartRate(),
};
