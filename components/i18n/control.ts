import { defineMessages } from './messages.js';

/** The words that the switch, the slider and the button share. */
export const controlMessages = defineMessages('control', {
  /** A change was made while the link is down. */
  waiting: 'Waiting for the device',
  cannotSend: 'This driver cannot send text. Set "characteristic", or use type="uart".',
  cannotWrite: 'This driver cannot write characteristics. Use a GattDriver.',
});
