import { asLabel, grill, says, type Sample } from '../../support/samples.js';

export default {
  ...grill,
  shows: says(/41/),
  texts: { 'a label': asLabel },
} satisfies Sample;
