import { onDevice, tag } from '../support/html.js';
import { linkLost, notConnected, story } from '../support/scenes.js';

export default {
  title: 'Elements/Show/my-element',
  component: 'my-element',
  args: { label: 'Candle' },
  render: (args) => onDevice('candle', tag('my-element', args)),
  parameters: {
    useWhen: 'Use it to show a device’s charge as text.',
    keys: {},
  },
};

export const Connected = story();

export const Unknown = story({ scene: notConnected });

export const LinkLost = story({ scene: linkLost });
