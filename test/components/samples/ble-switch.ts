import { innerControl, isEnabled, onBoard } from '../../support/board.js';
import { click } from '../../support/browser.js';
import { asFailureOf, asLabel, type Sample } from '../../support/samples.js';

export default {
  ...onBoard,
  attributes: { characteristic: 'aa01', label: 'LED' },
  shows: (element) => isEnabled(element) && !element.matches(':state(unknown)'),
  set: { checked: true, on: '2' },
  write: (element) => click(innerControl(element)),
  frames: { uuid: 0xaa01, good: '01', bad: '34 32' },
  texts: { 'a label': asLabel, 'an error': asFailureOf('write', 'LED') },
} satisfies Sample;
