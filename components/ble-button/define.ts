import { define } from '../base/register.js';
import { BleButton } from './ble-button.js';

export * from './ble-button.js';

/**
 * @summary A command, or one that is held
 * @needs `write`, or `send`
 * @see docs/controls.md
 */
define('ble-button', BleButton);

declare global {
  interface HTMLElementTagNameMap {
    'ble-button': BleButton;
  }
}
