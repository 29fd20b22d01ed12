import type { DeviceType } from '../registry.js';

/**
 * @devices RuuviTag
 * @elements ble-value, ble-chart
 * @evidence specification
 * @see docs/devices/ruuvi.md
 */
export const type: DeviceType = {
  load: async () => (await import('./driver.js')).RuuviDriver,
  simulate: async () => new (await import('./virtual.js')).VirtualRuuvi(),
};
