import { candle, says, type Sample } from '../../support/samples.js';

export default {
  ...candle,
  shows: says(/\d.*%/),
  set: { low: 90 },
} satisfies Sample;
