import type { DeviceType } from '../registry.js';

/**
 * @devices Mipow PLAYBULB Candle and bulbs
 * @elements candle-color-picker
 * @evidence notes
 * @family light
 * @see docs/devices/candle.md
 */
export const type: DeviceType = {
  load: async () => (await import('./driver.js')).CandleDriver,
  simulate: async () => new (await import('./virtual.js')).VirtualCandle(),
};
