import type { DeviceType } from '../registry.js';

/**
 * @devices Standard heart rate straps and watches
 * @elements heart-rate-monitor, ble-chart
 * @evidence specification
 * @see docs/devices/heart-rate.md
 */
export const type: DeviceType = {
  load: async () => (await import('./driver.js')).HeartRateDriver,
  simulate: async () => new (await import('./virtual.js')).VirtualHeartRate(),
};
