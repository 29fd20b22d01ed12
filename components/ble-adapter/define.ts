import { define } from '../base/register.js';
import { BleAdapter } from './ble-adapter.js';

export * from './ble-adapter.js';

/**
 * @summary The adapter and pairing
 * @needs `bluetooth`
 * @see docs/bridge.md
 */
define('ble-adapter', BleAdapter);

declare global {
  interface HTMLElementTagNameMap {
    'ble-adapter': BleAdapter;
  }
}
