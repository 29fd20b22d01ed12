import { candle, says, type Sample } from '../../support/samples.js';

export default {
  ...candle,
  shows: says(/Mipow/),
} satisfies Sample;
