import { defineMessages } from '../i18n/messages.js';

export const messages = defineMessages('connect', {
  connect: 'Connect',
  disconnect: 'Disconnect',
  device: 'Bluetooth device',
  disconnected: 'Not connected',
  choosing: 'Choose a device…',
  connecting: 'Connecting…',
  connected: 'Connected',
  reconnecting: 'Connection lost. Reconnecting…',
  chooseAgain: 'Still trying. If it is on and near, choose it again.',
  notListed: 'Not listed? Check that it and Bluetooth are on.',
  showAll: 'Show all devices',
});
