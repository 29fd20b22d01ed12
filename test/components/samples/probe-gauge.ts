import { asLabel, grill, grillFrames, says, type Sample } from '../../support/samples.js';

export default {
  ...grill,
  shows: says(/41/),
  set: { target: 80, unit: 'fahrenheit' },
  dragged: (element) => element.target,
  frames: grillFrames,
  texts: {
    'a label': asLabel,
    'a preset': ({ element }, label) => (element.presets = [{ label, celsius: 60 }]),
  },
} satisfies Sample;
