import { valueMessages } from '../i18n/common.js';
import { defineMessages } from '../i18n/messages.js';

export const messages = defineMessages('value', {
  ...valueMessages.english,
  cannotRead: 'This driver cannot read characteristics. Use "field", or a GattDriver.',
});
