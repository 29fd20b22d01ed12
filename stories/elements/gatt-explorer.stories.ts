import { VirtualGrill } from '../../drivers/virtual.js';
import { onDevice, tag } from '../support/html.js';
import { linkLost, notConnected, story } from '../support/scenes.js';

export default {
  title: 'Elements/Inspect/gatt-explorer',
  component: 'gatt-explorer',
  render: () => onDevice({ type: 'gatt', services: 'ffb0' }, tag('gatt-explorer')),
  parameters: {
    useWhen:
      'Use it to work out a device that has no driver and no documents: read it, write to it, and find a value in its bytes. It is a tool for you, not for a finished page.',
    keys: {
      'Enter, Space': 'Press the focused button, or open and close a section.',
      Enter: 'In a field, submits it.',
      'Arrow keys': 'Choose in a list or a group of options. In the log, scroll.',
    },
  },
};

/** Subscribe to `ffb2`, then type what probe 1 shows under "Find a value". */
export const UndocumentedGrill = story({ device: () => new VirtualGrill({ probes: [31.9, 24.2] }) });

export const StandardSensor = story({
  render: () => onDevice({ type: 'gatt', services: 'environmental_sensing' }, tag('gatt-explorer')),
});

export const UnderAnotherDriver = story({ render: () => onDevice('candle', tag('gatt-explorer')) });

export const NotConnected = story({ scene: notConnected });

export const LinkLost = story({ scene: linkLost });
