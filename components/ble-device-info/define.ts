import { define } from '../base/register.js';
import { BleDeviceInfo } from './ble-device-info.js';

export * from './ble-device-info.js';

/**
 * @summary Maker, model and versions
 * @needs any built-in driver
 * @see docs/any-device.md
 */
define('ble-device-info', BleDeviceInfo);

declare global {
  interface HTMLElementTagNameMap {
    'ble-device-info': BleDeviceInfo;
  }
}
