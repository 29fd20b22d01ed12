import { defineMessages } from '../i18n/messages.js';

export const messages = defineMessages('slider', {
  /** The name of one that the page gives none. */
  name: 'Level',
});
