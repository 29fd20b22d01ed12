import { candle, says, type Sample } from '../../support/samples.js';

export default {
  ...candle,
  shows: says(/\d.*%/),
  set: { low: 90 },
  frames: { uuid: 0x2a19, good: '40', bad: '38 35' },
  texts: {
    'a message': ({ element }, low) => Object.assign(element, { low: 90, messages: { battery: { low } } }),
  },
} satisfies Sample;
