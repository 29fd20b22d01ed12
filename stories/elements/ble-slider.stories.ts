import { BOARD, SETTING, writeOnlyBoard } from '../support/board.js';
import { onDevice, tag } from '../support/html.js';
import { linkLost, notConnected, story } from '../support/scenes.js';

export default {
  title: 'Elements/Control/ble-slider',
  component: 'ble-slider',
  args: { label: 'Fan', min: 0, max: 100, step: 1, unit: '%', disabled: false },
  render: (args) => onDevice(BOARD, tag('ble-slider', { characteristic: SETTING, ...args })),
  parameters: {
    useWhen:
      'Use it for a number within a range, such as a speed, a brightness or a set point. However fast the drag, the device ends on the last value.',
    keys: {
      '→, ↑': 'Raise it by a step. In a right-to-left page, ← and → change places.',
      '←, ↓': 'Lower it by a step.',
      'Page Up, Page Down': 'Raise or lower it by a larger step.',
      'Home, End': 'Set it to the lowest or the highest value.',
      Enter: 'In a form, submits the form.',
    },
  },
};

export const Connected = story();

/** The board cannot be read, so what is set is marked as assumed. */
export const WriteOnly = story({ device: writeOnlyBoard });

/** With no `characteristic`, it sends a line. */
export const AsText = story({
  render: (args) => onDevice('uart', tag('ble-slider', args)),
  args: { max: 255, unit: '', template: 'fan {value}' },
});

export const Unknown = story({ scene: notConnected });

export const LinkLost = story({ scene: linkLost });
