import { defineMessages } from '../i18n/messages.js';

export const messages = defineMessages('name', {
  name: 'Device name',
  unnamed: 'No name',
  rename: 'Rename',
  save: 'Save',
});
