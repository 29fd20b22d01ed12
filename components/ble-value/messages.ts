import { defineMessages } from '../i18n/messages.js';

export const messages = defineMessages('value', {
  yes: 'Yes',
  no: 'No',
  /** One field of a value that has several. */
  field: (name: string, value: string) => `${name}: ${value}`,
  cannotRead: 'This driver cannot read characteristics. Use "field", or a GattDriver.',
});
