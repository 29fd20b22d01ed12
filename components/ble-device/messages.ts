import { loadMessages } from '../i18n/common.js';
import { defineMessages } from '../i18n/messages.js';

export const messages = defineMessages('device', {
  unknownType: (type: string, known: string) => `There is no device type "${type}". Use one of: ${known}.`,
  noSimulator: (type: string) =>
    `The type "${type}" has no virtual device. Pass one to registerDeviceType().`,
  badOptions: 'Write options as a JSON object, such as {"timeout": 8000}.',
  replayUnreachable: (url: string) =>
    `The recording ${url} did not load. Check the network, and that its server allows this page.`,
  replayRefused: (url: string, status: string) =>
    `The server answered ${status} for the recording ${url}. Check the address.`,
  replayUnreadable: (url: string) => `${url} cannot be played.`,
  ...loadMessages.english,
});
