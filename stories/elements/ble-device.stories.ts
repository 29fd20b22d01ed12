import { deviceTypes } from '../../drivers/devices/types.js';
import { onDevice, simulated, tag } from '../support/html.js';
import { story } from '../support/scenes.js';

export default {
  title: 'Elements/Connect/ble-device',
  component: 'ble-device',
  args: { type: 'candle' },
  argTypes: { type: { control: 'select', options: [...deviceTypes().keys()] } },
  render: (args) => onDevice(args, tag('ble-name'), tag('ble-battery')),
  parameters: {
    useWhen:
      'Use one for each device on a page, so that the elements inside share one link with no script. If your code makes the driver, you can set each element’s `driver` instead.',
    keys: {},
  },
};

export const AroundItsElements = story();

/** An element elsewhere on the page names it with `for`. */
export const NamedWithFor = story({
  render: (args) =>
    [
      tag('ble-connect', { for: 'lamp' }),
      tag('ble-battery', { for: 'lamp' }),
      simulated({ id: 'lamp', ...args }),
    ].join('\n'),
});

/** The message lists the types that there are. */
export const UnknownType = {
  args: { type: 'toaster' },
  argTypes: { type: { control: 'text' } },
  tags: ['mistake'],
};
