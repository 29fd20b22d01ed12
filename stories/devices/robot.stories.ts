import { onDevice, tag } from '../support/html.js';
import { story } from '../support/scenes.js';

export default {
  title: 'Devices/Boards/Purple Eye robot',
  render: () => onDevice('robot', tag('ble-battery'), tag('robot-pad')),
};

export const Connected = story();
