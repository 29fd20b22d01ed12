import { candle, says, type Sample } from '../../support/samples.js';

export default {
  ...candle,
  shows: says(/\d.*%/),
  set: { low: 90 },
  texts: {
    'a message': ({ element }, low) => Object.assign(element, { low: 90, messages: { battery: { low } } }),
  },
} satisfies Sample;
