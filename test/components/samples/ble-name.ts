import { asName, candle, says, type Sample } from '../../support/samples.js';

export default {
  ...candle,
  shows: says(/PLAYBULB/),
  texts: { 'a name': asName },
} satisfies Sample;
