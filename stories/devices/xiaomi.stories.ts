import { VirtualXiaomi } from '../../drivers/virtual.js';
import { field, onDevice } from '../support/html.js';
import { linkLost, story } from '../support/scenes.js';

export default {
  title: 'Devices/Sensors/Xiaomi',
  render: () => onDevice('xiaomi', field('temperature', 'Temperature'), field('humidity', 'Humidity')),
};

export const Connected = story();

export const CustomFirmware = story({ device: () => new VirtualXiaomi({ firmware: 'pvvx' }) });

export const LinkLost = story({ scene: linkLost });
