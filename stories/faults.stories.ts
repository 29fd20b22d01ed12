import { onDevice, tag } from './support/html.js';

export default {
  title: 'Testing/Faults',
  tags: ['!autodocs'],
  render: () => onDevice('candle', tag('ble-battery'), tag('candle-color-picker')),
};

/** Cause a fault in the panel, and watch the elements report it and recover. */
export const Faults = {};
