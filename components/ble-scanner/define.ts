import { define } from '../base/register.js';
import { BleScanner } from './ble-scanner.js';

export * from './ble-scanner.js';

/**
 * @summary Nearby devices
 * @needs `bluetooth`
 * @see docs/bridge.md
 */
define('ble-scanner', BleScanner);

declare global {
  interface HTMLElementTagNameMap {
    'ble-scanner': BleScanner;
  }
}
