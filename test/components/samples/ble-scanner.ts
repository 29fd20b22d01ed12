import { candle, says, type Sample } from '../../support/samples.js';

export default {
  ...candle,
  attributes: { autostart: '' },
  showsValues: false,
  shows: says(/PLAYBULB/),
  set: { maxAge: 60 },
} satisfies Sample;
