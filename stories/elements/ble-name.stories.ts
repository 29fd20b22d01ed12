import { onDevice, tag } from '../support/html.js';
import { linkLost, notConnected, story } from '../support/scenes.js';

export default {
  title: 'Elements/Show/ble-name',
  component: 'ble-name',
  args: { disabled: false },
  render: (args) => onDevice('candle', tag('ble-name', args)),
  parameters: {
    useWhen:
      'Use it to let a person rename a device, or to show the name away from `<ble-connect>`, which shows it already.',
    keys: {
      'Enter, Space': 'Press the focused button, to rename, save or cancel.',
      Enter: 'In the field, saves the name.',
      Escape: 'Cancels the renaming.',
    },
  },
};

export const Connected = story();

export const LinkLost = story({ scene: linkLost });

export const Unknown = story({ scene: notConnected });
