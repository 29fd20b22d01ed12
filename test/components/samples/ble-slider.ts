import { innerControl, isEnabled, onBoard } from '../../support/board.js';
import { click } from '../../support/browser.js';
import { asFailureOf, asLabel, type Sample } from '../../support/samples.js';

export default {
  ...onBoard,
  attributes: { characteristic: 'aa01', label: 'Fan' },
  wordless: true,
  shows: (element) => isEnabled(element) && element.value !== undefined,
  set: { value: 40, max: 255 },
  write: (element) => click(innerControl(element)),
  frames: { uuid: 0xaa01, good: '2a', bad: '34 32' },
  texts: {
    'a label': asLabel,
    'a unit': ({ element }, unit) => Object.assign(element, { unit }),
    'an error': asFailureOf('write', 'Fan'),
  },
} satisfies Sample;
