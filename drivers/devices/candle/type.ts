import type { DeviceType } from '../registry.js';

/** @see docs/devices/candle.md */
export const type: DeviceType = {
  load: async () => (await import('./driver.js')).CandleDriver,
  simulate: async () => new (await import('./virtual.js')).VirtualCandle(),
};
