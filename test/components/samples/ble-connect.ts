import { BleError } from '../../../drivers/index.js';
import { asName, candle, type Sample } from '../../support/samples.js';

export default {
  ...candle,
  shows: (element) => element.matches(':state(connected)'),
  animate: ({ radio }) => radio.setConditions({ inRange: false }),
  texts: {
    'a name': asName,
    'an error': ({ driver }, text) => driver.update({ error: new BleError('unknown', text) }),
  },
} satisfies Sample;
