import type { DeviceType } from '../registry.js';

/**
 * @devices MEATER, MEATER Plus and MEATER 2
 * @elements probe-gauge, ble-chart
 * @evidence captures
 * @family thermometer
 * @see docs/devices/meater.md
 */
export const type: DeviceType = {
  load: async () => (await import('./driver.js')).MeaterDriver,
  simulate: async () => new (await import('./virtual.js')).VirtualMeater(),
};
