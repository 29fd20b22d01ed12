import { VirtualElkBledom, VirtualGovee, VirtualTriones } from '../../drivers/virtual.js';
import { field, onDevice, tag } from '../support/html.js';
import { story } from '../support/scenes.js';

export default {
  title: 'Devices/Lights/Any light',
  render: () => onDevice('light', field('model', 'Model'), tag('candle-color-picker')),
};

export const Candle = story();

export const ElkBledom = story({ device: () => new VirtualElkBledom() });

export const Triones = story({ device: () => new VirtualTriones() });

export const Govee = story({ device: () => new VirtualGovee() });
