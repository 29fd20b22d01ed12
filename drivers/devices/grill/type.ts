import type { DeviceType } from '../registry.js';

/** @see docs/devices/thermometers.md */
export const type: DeviceType = {
  load: async () => (await import('./driver.js')).GrillDriver,
  simulate: async () => new (await import('./virtual.js')).VirtualGrill(),
};
