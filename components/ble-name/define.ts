import { define } from '../base/register.js';
import { BleName } from './ble-name.js';

export * from './ble-name.js';

/**
 * @summary The name, and renames
 * @needs `state.name`; `setName` to rename
 */
define('ble-name', BleName);

declare global {
  interface HTMLElementTagNameMap {
    'ble-name': BleName;
  }
}
