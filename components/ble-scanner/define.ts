import { define } from '../base/register.js';
import { BleScanner } from './ble-scanner.js';

export * from './ble-scanner.js';

define('ble-scanner', BleScanner);

declare global {
  interface HTMLElementTagNameMap {
    'ble-scanner': BleScanner;
  }
}
