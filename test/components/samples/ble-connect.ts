import { candle, type Sample } from '../../support/samples.js';

export default {
  ...candle,
  shows: (element) => element.matches(':state(connected)'),
  animate: ({ radio }) => radio.setConditions({ inRange: false }),
} satisfies Sample;
