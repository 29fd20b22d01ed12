import { define } from '../base/register.js';
import { GattExplorer } from './gatt-explorer.js';

export * from './gatt-explorer.js';

define('gatt-explorer', GattExplorer);

declare global {
  interface HTMLElementTagNameMap {
    'gatt-explorer': GattExplorer;
  }
}
