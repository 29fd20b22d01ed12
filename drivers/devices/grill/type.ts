import type { DeviceType } from '../registry.js';

/**
 * @devices Hermanos and BFOUR "Grill BT5.0"
 * @elements probe-gauge, ble-chart
 * @evidence captures
 * @family thermometer
 * @see docs/devices/thermometers.md
 */
export const type: DeviceType = {
  load: async () => (await import('./driver.js')).GrillDriver,
  simulate: async () => new (await import('./virtual.js')).VirtualGrill(),
};
