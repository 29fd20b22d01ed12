import { defineMessages } from '../i18n/messages.js';

export const messages = defineMessages('button', {
  /** The words on one that the page gives none. */
  send: 'Send',
  releaseLost: 'The link was lost while this was held, so the device was not told to stop.',
});
