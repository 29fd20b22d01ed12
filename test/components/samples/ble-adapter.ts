import { candle, type Sample } from '../../support/samples.js';

export default {
  ...candle,
  showsValues: false,
  shows: (element) => element.matches(':state(powered)'),
} satisfies Sample;
