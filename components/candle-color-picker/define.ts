import { define } from '../base/register.js';
import { CandleColorPicker } from './candle-color-picker.js';

export * from './candle-color-picker.js';

define('candle-color-picker', CandleColorPicker);

declare global {
  interface HTMLElementTagNameMap {
    'candle-color-picker': CandleColorPicker;
  }
}
