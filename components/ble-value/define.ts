import { define } from '../base/register.js';
import { BleValue } from './ble-value.js';

export * from './ble-value.js';

/**
 * @summary Any field or characteristic
 * @needs any state, or `watch`
 * @see docs/any-device.md
 */
define('ble-value', BleValue);

declare global {
  interface HTMLElementTagNameMap {
    'ble-value': BleValue;
  }
}
