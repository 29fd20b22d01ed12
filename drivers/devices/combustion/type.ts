import type { DeviceType } from '../registry.js';

/**
 * @devices Combustion Predictive Thermometer
 * @elements probe-gauge, ble-chart
 * @evidence specification
 * @family thermometer
 * @see docs/devices/combustion.md
 */
export const type: DeviceType = {
  load: async () => (await import('./driver.js')).CombustionDriver,
  simulate: async () => new (await import('./virtual.js')).VirtualCombustion(),
};
