import type { DeviceType } from '../registry.js';

/**
 * @devices ESP32, Arduino, Espruino and other boards with Nordic UART or an HM-10
 * @elements ble-terminal, ble-value, ble-chart
 * @evidence notes
 * @see docs/devices/uart.md
 */
export const type: DeviceType = {
  load: async () => (await import('./driver.js')).UartDriver,
  simulate: async () => new (await import('./virtual.js')).VirtualUart(),
};
