import { BOARD, SETTING } from '../support/board.js';
import { escapeText, onDevice, tag } from '../support/html.js';
import { notConnected, story } from '../support/scenes.js';

export default {
  title: 'Elements/Control/ble-button',
  component: 'ble-button',
  args: { text: 'Beep', value: '1', release: '', disabled: false },
  argTypes: { text: { description: 'The content, which names the button.' } },
  render: ({ text, ...args }) =>
    onDevice(BOARD, tag('ble-button', { characteristic: SETTING, ...args }, escapeText(text))),
  parameters: {
    useWhen:
      'Use it for a command, such as a beep or a tare. With `release`, use it for what must last only while it is held, such as a motor.',
    keys: {
      'Enter, Space':
        'Send value. With release, the key going down sends value, and coming up sends release.',
    },
  },
};

export const Click = story();

export const Held = story({ args: { text: 'Drive', release: '0' } });

export const NotConnected = story({ scene: notConnected });
