import { simulated, tag } from '../support/html.js';
import { nearby, room } from '../support/nearby.js';
import { ADAPTER_OFF } from '../support/panel/faults.js';
import { story } from '../support/scenes.js';

export default {
  title: 'Elements/Connect/ble-adapter',
  component: 'ble-adapter',
  args: { disabled: false },
  render: (args) => simulated('gatt', tag('ble-adapter', args)),
  parameters: {
    useWhen:
      'Use it on the settings page of a kiosk or a Raspberry Pi, to switch the adapter and to pair. It needs a bridge that was started with `--admin`: a browser’s own Bluetooth allows none of this.',
    keys: {
      'Enter, Space': 'Press the focused button or switch, or open a device’s row.',
      Enter: 'In a field, submits the name or the passkey.',
      Escape: 'In a field, cancels.',
    },
  },
};

/** Open a device that is not paired, and press Pair, to see the passkey. */
export const On = story({ scene: nearby(room) });

export const Off = story({ scene: (rig) => rig.setFault(ADAPTER_OFF, true) });

export const NoDevices = story({ scene: (rig) => rig.removeDevices() });

export const BrowsersOwnBluetooth = story({ render: (args) => tag('ble-adapter', args) });
