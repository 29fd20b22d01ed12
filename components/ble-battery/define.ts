import { define } from '../base/register.js';
import { BleBattery } from './ble-battery.js';

export * from './ble-battery.js';

define('ble-battery', BleBattery);

declare global {
  interface HTMLElementTagNameMap {
    'ble-battery': BleBattery;
  }
}
