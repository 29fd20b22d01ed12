import { VirtualRuuvi } from '../../drivers/virtual.js';
import { field, onDevice } from '../support/html.js';
import { linkLost, story } from '../support/scenes.js';

export default {
  title: 'Devices/Sensors/RuuviTag',
  render: () =>
    onDevice(
      'ruuvi',
      field('temperature', 'Temperature'),
      field('humidity', 'Humidity'),
      field('pressure', 'Pressure', { unit: 'hPa' }),
    ),
};

export const Connected = story();

export const NoBarometer = story({ device: () => new VirtualRuuvi({ pressure: null }) });

export const LinkLost = story({ scene: linkLost });
