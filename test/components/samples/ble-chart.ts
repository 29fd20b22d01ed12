import { grill, says, type Sample } from '../../support/samples.js';

export default {
  ...grill,
  shows: says(/41/),
} satisfies Sample;
