import { click, control } from '../../support/browser.js';
import { asFailureOf, candle, type Sample } from '../../support/samples.js';

export default {
  ...candle,
  worksAlone: true,
  shows: (element) => element.shadowRoot && control(element, 'White'),
  set: { value: '#123456', effect: 'flash' },
  animate: ({ driver }) => driver.setEffect('flash'),
  dragged: (element) => element.value,
  write: (element) => click(control(element, 'Green')),
  texts: { 'an error': asFailureOf('setColor', 'Red') },
} satisfies Sample;
