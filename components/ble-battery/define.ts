import { define } from '../base/register.js';
import { BleBattery } from './ble-battery.js';

export * from './ble-battery.js';

/**
 * @summary The battery
 * @needs `state.battery`
 */
define('ble-battery', BleBattery);

declare global {
  interface HTMLElementTagNameMap {
    'ble-battery': BleBattery;
  }
}
