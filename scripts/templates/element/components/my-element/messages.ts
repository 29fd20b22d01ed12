import { defineMessages } from '../i18n/messages.js';

export const messages = defineMessages('myElement', {
  charge: 'Charge',
});
