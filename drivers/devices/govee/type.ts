import type { DeviceType } from '../registry.js';

/**
 * @devices Govee H6xxx lights without encryption
 * @elements candle-color-picker
 * @evidence captures, notes
 * @family light
 * @see docs/devices/govee.md
 */
export const type: DeviceType = {
  load: async () => (await import('./driver.js')).GoveeDriver,
  simulate: async () => new (await import('./virtual.js')).VirtualGovee(),
};
