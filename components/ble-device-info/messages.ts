import { defineMessages } from '../i18n/messages.js';

export const messages = defineMessages('info', {
  title: 'Device information',
  manufacturer: 'Manufacturer',
  model: 'Model',
  serial: 'Serial number',
  hardware: 'Hardware',
  firmware: 'Firmware',
  software: 'Software',
  notConnected: 'Connect to see the maker, model and versions.',
  reading: 'Reading…',
  none: 'The device gives no information about itself.',
});
