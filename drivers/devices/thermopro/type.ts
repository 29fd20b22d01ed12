import type { DeviceType } from '../registry.js';

/**
 * @devices ThermoPro TP25, TP920 and TP90x
 * @elements probe-gauge, ble-chart
 * @evidence captures
 * @family thermometer
 * @see docs/devices/thermopro.md
 */
export const type: DeviceType = {
  load: async () => (await import('./driver.js')).ThermoProDriver,
  simulate: async () => new (await import('./virtual.js')).VirtualThermoPro(),
};
