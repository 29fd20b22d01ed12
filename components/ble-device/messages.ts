import { loadMessages } from '../i18n/common.js';
import { defineMessages } from '../i18n/messages.js';

export const messages = defineMessages('device', {
  unknownType: (type: string, known: string) => `There is no device type "${type}". Use one of: ${known}.`,
  noSimulator: (type: string) =>
    `The type "${type}" has no virtual device. Pass one to registerDeviceType().`,
  badOptions: 'Write options as a JSON object, such as {"timeout": 8000}.',
  ...loadMessages.english,
});
