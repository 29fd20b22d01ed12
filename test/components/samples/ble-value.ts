import { says, sensor, type Sample } from '../../support/samples.js';

export default {
  ...sensor,
  attributes: { characteristic: 'temperature' },
  wordless: true,
  shows: says(/\d.*°C/),
  set: { unit: 'fahrenheit' },
} satisfies Sample;
