import { define } from '../base/register.js';
import { BleName } from './ble-name.js';

export * from './ble-name.js';

define('ble-name', BleName);

declare global {
  interface HTMLElementTagNameMap {
    'ble-name': BleName;
  }
}
