import { VirtualMicroBit } from '../../drivers/virtual.js';
import { field, onDevice, tag } from '../support/html.js';
import { linkLost, story } from '../support/scenes.js';

export default {
  title: 'Devices/Boards/BBC micro:bit',
  render: () =>
    onDevice(
      'micro-bit',
      field('temperature', 'Temperature'),
      field('bearing', 'Bearing'),
      tag('ble-chart', { field: 'acceleration' }),
    ),
};

export const Connected = story();

export const AccelerometerOnly = story({
  device: () => new VirtualMicroBit({ features: ['accelerometer'] }),
});

export const LinkLost = story({ scene: linkLost });
