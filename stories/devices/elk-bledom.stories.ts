import { VirtualElkBledom } from '../../drivers/virtual.js';
import { onDevice, tag } from '../support/html.js';
import { story } from '../support/scenes.js';

export default {
  title: 'Devices/Lights/ELK-BLEDOM',
  render: () => onDevice('elk-bledom', tag('candle-color-picker')),
};

export const Unknown = story();

export const Assumed = story({
  async scene({ driver }) {
    await driver.connect();
    await driver.setEffect('rainbow-fade', { palette: 'red-blue' });
  },
});

export const Melk = story({ device: () => new VirtualElkBledom({ name: 'MELK-OC21' }) });
