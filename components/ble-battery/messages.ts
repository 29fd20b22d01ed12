import { defineMessages } from '../i18n/messages.js';

export const messages = defineMessages('battery', {
  battery: 'Battery',
  low: 'Low',
});
