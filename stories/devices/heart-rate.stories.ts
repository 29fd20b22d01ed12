import { onDevice, tag } from '../support/html.js';
import { linkLost, story } from '../support/scenes.js';

export default {
  title: 'Devices/Sensors/Heart rate',
  render: () => onDevice('heart-rate', tag('heart-rate-monitor'), tag('ble-chart')),
};

export const Connected = story();

export const LinkLost = story({ scene: linkLost });
