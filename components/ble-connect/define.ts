import { define } from '../base/register.js';
import { BleConnect } from './ble-connect.js';

export * from './ble-connect.js';

define('ble-connect', BleConnect);

declare global {
  interface HTMLElementTagNameMap {
    'ble-connect': BleConnect;
  }
}
