import { define } from '../base/register.js';
import { BleAdapter } from './ble-adapter.js';

export * from './ble-adapter.js';

define('ble-adapter', BleAdapter);

declare global {
  interface HTMLElementTagNameMap {
    'ble-adapter': BleAdapter;
  }
}
