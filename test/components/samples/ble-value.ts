import { asLabel, grill, grillFrames, says, sensor, type Sample } from '../../support/samples.js';

export default {
  ...sensor,
  attributes: { characteristic: 'temperature' },
  wordless: true,
  shows: says(/\d.*°C/),
  set: { unit: 'fahrenheit' },
  frames: { ...grill, ...grillFrames, attributes: { field: 'probes.0' } },
  texts: {
    'a label': asLabel,
    'a value'({ driver, element }, name) {
      driver.update({ name });
      element.removeAttribute('characteristic');
      element.field = 'name';
    },
  },
} satisfies Sample;
