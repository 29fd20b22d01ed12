import { LitElement } from 'lit';
import { previewStyles, renderCandle } from '../../../components/candle-color-picker/preview.js';
import { baseStyles } from '../../../components/styles/base.js';
import { rgbToHex } from '../../../drivers/core/color.js';
import { EFFECTS } from '../../../drivers/devices/candle/protocol.js';

/** The virtual candle, drawn from the bytes that it holds and from nothing that the driver knows. */
class VirtualCandleView extends LitElement {
  static properties = { light: {} };
  static styles = [baseStyles, previewStyles];

  render() {
    const { white, red, green, blue, mode } = this.light;
    return renderCandle({
      color: rgbToHex([red, green, blue]),
      white: white / 2.55,
      effect: EFFECTS[mode] ?? 'none',
    });
  }

  updated() {
    const { mode, delay } = this.light;
    // Flash and rainbow count their delay in 10 ms; pulse and fade in ms for each of 255 steps.
    const period = delay * ([20, 255, 20, 383][mode] ?? 0);
    this.style.setProperty('--_period', `${Math.max(period, 340)}ms`);
  }
}
customElements.define('virtual-candle-view', VirtualCandleView);
