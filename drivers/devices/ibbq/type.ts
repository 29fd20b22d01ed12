import type { DeviceType } from '../registry.js';

/**
 * @devices Inkbird and other iBBQ thermometers
 * @elements probe-gauge, ble-chart
 * @evidence captures
 * @family thermometer
 * @see docs/devices/thermometers.md
 */
export const type: DeviceType = {
  load: async () => (await import('./driver.js')).IbbqDriver,
  simulate: async () => new (await import('./virtual.js')).VirtualIbbq(),
};
