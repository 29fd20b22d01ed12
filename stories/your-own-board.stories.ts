import { BOARD, READING, SETTING } from './support/board.js';
import { onDevice, tag } from './support/html.js';
import { story } from './support/scenes.js';

export default {
  title: 'Start/Your own board',
  render: () =>
    onDevice(
      BOARD,
      tag('ble-value', { characteristic: READING, format: 'number', unit: '°C', label: 'Temperature' }),
      tag('ble-switch', { characteristic: SETTING, label: 'LED' }),
    ),
};

export const ReadingAndSwitch = story();
