import { VirtualGovee } from '../../drivers/virtual.js';
import { onDevice, tag } from '../support/html.js';
import { connecting, story } from '../support/scenes.js';

export default { title: 'Devices/Lights/Govee', render: () => onDevice('govee', tag('candle-color-picker')) };

export const Connected = story();

export const WithSegments = story({
  device: () => new VirtualGovee({ name: 'ihoment_H6102_1A2B', colorForm: '15' }),
});

export const Encrypted = story({ device: () => new VirtualGovee({ encrypted: true }), scene: connecting });
