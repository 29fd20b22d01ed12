import { BOARD, SETTING, writeOnlyBoard } from '../support/board.js';
import { onDevice, tag } from '../support/html.js';
import { linkLost, notConnected, story } from '../support/scenes.js';

export default {
  title: 'Elements/Control/ble-switch',
  component: 'ble-switch',
  args: { label: 'LED', on: '1', off: '0', disabled: false },
  render: (args) => onDevice(BOARD, tag('ble-switch', { characteristic: SETTING, ...args })),
  parameters: {
    useWhen:
      'Use it for something that stays on or off, such as an LED or a relay. For something that happens once, use `<ble-button>`.',
    keys: {
      Space: 'Turns it on or off.',
      Enter: 'In a form, submits the form. Otherwise turns it on or off.',
    },
  },
};

export const Connected = story();

/** The board cannot be read, so what is set is marked as assumed. */
export const WriteOnly = story({ device: writeOnlyBoard });

/** With no `characteristic`, it sends a line. */
export const AsText = story({
  render: (args) => onDevice('uart', tag('ble-switch', args)),
  args: { label: 'Motor', on: 'go', off: 'stop' },
});

export const Unknown = story({ scene: notConnected });

export const LinkLost = story({ scene: linkLost });
