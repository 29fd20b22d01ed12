import { define } from '../base/register.js';
import { BleSwitch } from './ble-switch.js';

export * from './ble-switch.js';

/**
 * @summary On and off
 * @needs `write`, or `send`
 * @see docs/controls.md
 */
define('ble-switch', BleSwitch);

declare global {
  interface HTMLElementTagNameMap {
    'ble-switch': BleSwitch;
  }
}
