import { says, sensor, type Sample } from '../../support/samples.js';

export default {
  ...sensor,
  shows: says(/181a/i),
} satisfies Sample;
