import { field, onDevice } from '../support/html.js';
import { linkLost, story } from '../support/scenes.js';

export default {
  title: 'Devices/my-device',
  render: () => onDevice('my-device', field('temperature', 'Temperature', { unit: '°C' })),
};

export const Connected = story();

export const LinkLost = story({ scene: linkLost });
