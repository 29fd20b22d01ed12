import { defineMessages } from '../i18n/messages.js';

export const messages = defineMessages('switch', {
  /** The name of one that the page gives none. */
  name: 'Switch',
  on: 'On',
  off: 'Off',
});
