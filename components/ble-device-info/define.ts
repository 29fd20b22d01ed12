import { define } from '../base/register.js';
import { BleDeviceInfo } from './ble-device-info.js';

export * from './ble-device-info.js';

define('ble-device-info', BleDeviceInfo);

declare global {
  interface HTMLElementTagNameMap {
    'ble-device-info': BleDeviceInfo;
  }
}
