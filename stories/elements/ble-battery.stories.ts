import { VirtualCandle } from '../../drivers/virtual.js';
import { onDevice, tag } from '../support/html.js';
import { linkLost, notConnected, story } from '../support/scenes.js';

export default {
  title: 'Elements/Show/ble-battery',
  component: 'ble-battery',
  args: { low: 20 },
  render: (args) => onDevice('candle', tag('ble-battery', args)),
  parameters: {
    useWhen:
      'Use it for any device that reports its charge. It is small enough for a header. For the number alone, use `<ble-value field="battery">`.',
    keys: {},
  },
};

export const Charged = story();

export const Low = story({ device: () => Object.assign(new VirtualCandle(), { battery: 12 }) });

export const Unknown = story({ scene: notConnected });

export const LinkLost = story({ scene: linkLost });
