import { VirtualTriones } from '../../drivers/virtual.js';
import { onDevice, tag } from '../support/html.js';
import { afterReading, linkLost, story } from '../support/scenes.js';

export default {
  title: 'Devices/Lights/Triones',
  render: () => onDevice('triones', tag('candle-color-picker')),
};

export const Connected = story();

export const WithAnEffect = story({
  scene: afterReading(({ driver }) => driver.setEffect('pulse', { palette: 'cyan' })),
});

export const WithNoStatus = story({ device: () => new VirtualTriones({ status: false }) });

export const LinkLost = story({ scene: linkLost });
