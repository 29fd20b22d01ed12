import type { Localized } from '../i18n/common.js';
import { defineMessages } from '../i18n/messages.js';

export const messages = defineMessages('adapter', {
  adapter: 'Bluetooth adapter',
  loading: 'Looking for the adapter…',
  unsupported: 'A browser gives pages no control of its adapter. Use the bridge, started with --admin.',
  power: 'Power',
  discoverable: 'Discoverable',
  renameAdapter: 'Rename adapter',
  name: 'Name',
  save: 'Save',
  devices: 'Known devices',
  none: 'None yet.',
  more: (count: string) => `Not shown: ${count}`,
  find: 'Find devices',
  stopFinding: 'Stop finding',
  connected: 'Connected',
  paired: 'Paired',
  trusted: 'Trusted',
  blocked: 'Blocked',
  pair: 'Pair',
  rename: 'Rename',
  remove: 'Remove',
  confirmRemove: 'Remove this device and its pairing?',
  pairing: 'Pairing…',
  confirmPairing: 'Pair with this device?',
  confirmPasskey: 'Does the device show this passkey?',
  displayPasskey: 'Type this passkey on the device.',
  enterPasskey: 'Type the passkey that the device shows.',
  passkey: 'Passkey',
  badPasskey: 'A passkey is six digits.',
  confirm: 'Confirm',
});

export type AdapterText = Localized<typeof messages>;
