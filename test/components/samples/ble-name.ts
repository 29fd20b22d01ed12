import { candle, says, type Sample } from '../../support/samples.js';

export default {
  ...candle,
  shows: says(/PLAYBULB|img/),
} satisfies Sample;
