import { VirtualUart } from '../../drivers/virtual.js';
import { onDevice, tag } from '../support/html.js';
import { linkLost, notConnected, story } from '../support/scenes.js';

export default {
  title: 'Elements/Inspect/ble-terminal',
  component: 'ble-terminal',
  args: { label: '', 'line-ending': 'lf', hex: false, timestamps: false, disabled: false },
  render: (args) => onDevice('uart', tag('ble-terminal', args)),
  parameters: {
    useWhen:
      'Use it as a serial monitor, while you write a board’s firmware or where its users type commands. For fixed commands, `<ble-button>` and `<ble-slider>` are kinder.',
    keys: {
      Enter: 'In the message box, sends the line.',
      '↑, ↓': 'In the message box, step through what was sent. In the log, scroll.',
      'Enter, Space': 'Press the focused button.',
    },
  },
};

export const Connected = story();

export const HexWithTimestamps = story({ args: { hex: true, timestamps: true } });

export const Busy = story({ device: () => new VirtualUart({ interval: 50 }) });

export const NotConnected = story({ scene: notConnected });

export const LinkLost = story({ scene: linkLost });
