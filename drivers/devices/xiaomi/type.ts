import type { DeviceType } from '../registry.js';

/**
 * @devices Xiaomi LYWSD03MMC, stock or with pvvx or ATC
 * @elements ble-value, ble-chart
 * @evidence captures
 * @see docs/devices/xiaomi.md
 */
export const type: DeviceType = {
  load: async () => (await import('./driver.js')).XiaomiDriver,
  simulate: async () => new (await import('./virtual.js')).VirtualXiaomi(),
};
