import type { DeviceType } from '../registry.js';

/**
 * @devices ELK-BLEDOM, ELK-BLEDOB and MELK strips (Lotus Lantern)
 * @elements candle-color-picker
 * @evidence captures, notes
 * @family light
 * @see docs/devices/elk-bledom.md
 */
export const type: DeviceType = {
  load: async () => (await import('./driver.js')).ElkBledomDriver,
  simulate: async () => new (await import('./virtual.js')).VirtualElkBledom(),
};
