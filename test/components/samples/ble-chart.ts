import { asLabel, grill, grillFrames, says, type Sample } from '../../support/samples.js';

export default {
  ...grill,
  shows: says(/41/),
  frames: grillFrames,
  texts: { 'a label': asLabel },
} satisfies Sample;
