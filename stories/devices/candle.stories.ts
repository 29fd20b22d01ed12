import { VirtualCandle } from '../../drivers/virtual.js';
import { onDevice, tag } from '../support/html.js';
import { linkLost, story } from '../support/scenes.js';

export default {
  title: 'Devices/Lights/PLAYBULB',
  render: () => onDevice('candle', tag('ble-battery'), tag('candle-color-picker')),
};

export const Connected = story();

export const ColorOnly = story({ device: () => new VirtualCandle({ colorOnly: true }) });

export const LinkLost = story({ scene: linkLost });
