import { innerControl, isEnabled, onBoard } from '../../support/board.js';
import { click } from '../../support/browser.js';
import { asFailureOf, asLabel, type Sample } from '../../support/samples.js';

export default {
  ...onBoard,
  attributes: { characteristic: 'aa01', release: '0' },
  showsValues: false,
  shows: isEnabled,
  set: { value: '2', release: '3' },
  write: (element) => click(innerControl(element)),
  texts: { 'a label': asLabel, 'an error': asFailureOf('write', 'Send') },
} satisfies Sample;
