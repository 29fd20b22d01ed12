import { define } from '../base/register.js';
import { BleDevice } from './ble-device.js';

export * from './ble-device.js';

/**
 * @summary Makes a driver and provides it
 */
define('ble-device', BleDevice);

declare global {
  interface HTMLElementTagNameMap {
    'ble-device': BleDevice;
  }
}
