import { field, onDevice } from '../support/html.js';
import { linkLost, story } from '../support/scenes.js';

export default {
  title: 'Devices/Sensors/TI SensorTag',
  render: () =>
    onDevice(
      'sensor-tag',
      field('temperature', 'Temperature'),
      field('humidity', 'Humidity'),
      field('pressure', 'Pressure', { unit: 'hPa' }),
      field('lux', 'Light'),
    ),
};

export const Connected = story();

export const LinkLost = story({ scene: linkLost });
