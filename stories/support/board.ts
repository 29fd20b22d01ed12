import { VirtualDevice } from '../../drivers/radios/virtual-device.js';

const SERVICE = '19b10000-e8f2-537e-4f6c-d104768a1214';
export const READING = '19b10001-e8f2-537e-4f6c-d104768a1214';
export const SETTING = '19b10002-e8f2-537e-4f6c-d104768a1214';

/** The attributes of a maker's own board, for which `simulate` makes a stand-in. */
export const BOARD = { type: 'gatt', services: SERVICE };

export const writeOnlyBoard = () =>
  new VirtualDevice({
    name: 'Board',
    advertisement: { services: [SERVICE] },
    services: [{ uuid: SERVICE, characteristics: [{ uuid: SETTING, properties: ['write'] }] }],
  });
