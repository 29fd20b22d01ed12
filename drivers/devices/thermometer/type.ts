import type { DeviceType } from '../registry.js';

/**
 * @devices Any of these meat thermometers
 * @elements probe-gauge, ble-chart
 * @see docs/devices/thermometers.md
 */
export const type: DeviceType = {
  load: async () => (await import('./driver.js')).ThermometerDriver,
};
