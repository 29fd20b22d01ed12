import { onDevice, tag } from './support/html.js';
import { story } from './support/scenes.js';

export default {
  title: 'Devices/Any device',
  render: () =>
    onDevice(
      { type: 'gatt', services: 'environmental_sensing' },
      tag('ble-value', { characteristic: 'temperature', label: 'Temperature' }),
      tag('ble-value', { characteristic: 'humidity', label: 'Humidity' }),
      tag('ble-device-info'),
    ),
};

export const StandardSensor = story();
