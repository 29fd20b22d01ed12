import type { DeviceType } from '../registry.js';

/**
 * @devices BBC micro:bit
 * @elements ble-value, ble-chart, ble-terminal
 * @evidence specification, captures
 * @see docs/devices/micro-bit.md
 */
export const type: DeviceType = {
  load: async () => (await import('./driver.js')).MicroBitDriver,
  simulate: async () => new (await import('./virtual.js')).VirtualMicroBit(),
};
