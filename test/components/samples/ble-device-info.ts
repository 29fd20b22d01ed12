import { candle, says, type Sample } from '../../support/samples.js';

export default {
  ...candle,
  shows: says(/Mipow/),
  texts: {
    'a manufacturer’s name'({ device, radio }, text) {
      device.notify('manufacturer_name_string', new TextEncoder().encode(text));
      // It reads again on each link.
      radio.drop();
    },
  },
} satisfies Sample;
