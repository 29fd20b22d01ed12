import { grill, says, type Sample } from '../../support/samples.js';

export default {
  ...grill,
  shows: says(/41/),
  set: { target: 80, unit: 'fahrenheit' },
  dragged: (element) => element.target,
} satisfies Sample;
