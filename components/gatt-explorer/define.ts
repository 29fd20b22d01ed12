import { define } from '../base/register.js';
import { GattExplorer } from './gatt-explorer.js';

export * from './gatt-explorer.js';

/**
 * @summary An unknown device's table and bytes
 * @needs any built-in driver
 * @see docs/any-device.md
 */
define('gatt-explorer', GattExplorer);

declare global {
  interface HTMLElementTagNameMap {
    'gatt-explorer': GattExplorer;
  }
}
