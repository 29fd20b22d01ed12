import { define } from '../base/register.js';
import { CandleColorPicker } from './candle-color-picker.js';

export * from './candle-color-picker.js';

/**
 * @summary Colour, brightness and effects
 * @needs `state.color`, `setColor`; `setWhite` and `setEffect` add controls
 * @see docs/devices/light.md
 */
define('candle-color-picker', CandleColorPicker);

declare global {
  interface HTMLElementTagNameMap {
    'candle-color-picker': CandleColorPicker;
  }
}
