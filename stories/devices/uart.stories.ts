import { VirtualUart } from '../../drivers/virtual.js';
import { onDevice, tag } from '../support/html.js';
import { linkLost, story } from '../support/scenes.js';

export default {
  title: 'Devices/Boards/UART',
  render: () =>
    onDevice(
      'uart',
      tag('ble-chart', { field: 'values' }),
      tag('ble-slider', { label: 'Fan', max: 255, template: 'fan {value}' }),
      tag('ble-terminal'),
    ),
};

export const NordicUart = story();

export const Hm10 = story({ device: () => new VirtualUart({ kind: 'hm-10' }) });

export const LinkLost = story({ scene: linkLost });
