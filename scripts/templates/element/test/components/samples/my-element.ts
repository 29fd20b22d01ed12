import { candle, says, type Sample } from '../../support/samples.js';

export default {
  ...candle,
  shows: says(/\d.*%/),
  set: { label: 'Candle' },
  // Remove this once the locales have the element's strings.
  wordless: true,
} satisfies Sample;
