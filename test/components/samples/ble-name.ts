import { click, control, fill, press } from '../../support/browser.js';
import { asName, candle, says, type Sample } from '../../support/samples.js';

export default {
  ...candle,
  shows: says(/PLAYBULB/),
  async write(element) {
    await click(control(element, 'Rename'));
    await fill(element.shadowRoot.querySelector('input'), 'Lantern');
    await press('Enter');
  },
  texts: { 'a name': asName },
} satisfies Sample;
