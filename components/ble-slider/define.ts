import { define } from '../base/register.js';
import { BleSlider } from './ble-slider.js';

export * from './ble-slider.js';

/**
 * @summary A number to set
 * @needs `write`, or `send`
 * @see docs/controls.md
 */
define('ble-slider', BleSlider);

declare global {
  interface HTMLElementTagNameMap {
    'ble-slider': BleSlider;
  }
}
