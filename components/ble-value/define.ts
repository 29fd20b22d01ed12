import { define } from '../base/register.js';
import { BleValue } from './ble-value.js';

export * from './ble-value.js';

define('ble-value', BleValue);

declare global {
  interface HTMLElementTagNameMap {
    'ble-value': BleValue;
  }
}
