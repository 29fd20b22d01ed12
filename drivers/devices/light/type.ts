import type { DeviceType } from '../registry.js';

/**
 * @devices Any of these lights
 * @elements candle-color-picker
 * @see docs/devices/light.md
 */
export const type: DeviceType = {
  load: async () => (await import('./driver.js')).LightDriver,
};
