import { define } from '../base/register.js';
import { BleConnect } from './ble-connect.js';

export * from './ble-connect.js';

/**
 * @summary Status, Connect, and what to do about an error
 * @needs `connect`, `disconnect`
 */
define('ble-connect', BleConnect);

declare global {
  interface HTMLElementTagNameMap {
    'ble-connect': BleConnect;
  }
}
