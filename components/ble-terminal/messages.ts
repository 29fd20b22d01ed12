import { defineMessages } from '../i18n/messages.js';

export const messages = defineMessages('terminal', {
  terminal: 'Terminal',
  message: 'Message',
  send: 'Send',
  hex: 'Hex',
  timestamps: 'Timestamps',
  clear: 'Clear',
  save: 'Save',
  latest: 'Latest',
  empty: 'What the device prints appears here.',
  /** For screen readers, before a message. */
  sent: 'Sent',
  notSent: 'Not sent',
  linkLost: 'Link lost',
  disconnected: 'Disconnected',
  limit: (lines: string) => `Only the latest ${lines} lines are kept.`,
});
