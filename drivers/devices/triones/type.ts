import type { DeviceType } from '../registry.js';

/**
 * @devices Triones, HappyLighting and QHM lights
 * @elements candle-color-picker
 * @evidence notes
 * @family light
 * @see docs/devices/triones.md
 */
export const type: DeviceType = {
  load: async () => (await import('./driver.js')).TrionesDriver,
  simulate: async () => new (await import('./virtual.js')).VirtualTriones(),
};
