import { simulated, tag } from '../support/html.js';
import { crowd, nearby, room, sensors } from '../support/nearby.js';
import { ADAPTER_OFF } from '../support/panel/faults.js';
import { notConnected, story } from '../support/scenes.js';

export default {
  title: 'Elements/Connect/ble-scanner',
  component: 'ble-scanner',
  args: { autostart: true, selectable: false, 'max-age': 30, disabled: false },
  render: (args) => simulated('gatt', tag('ble-scanner', args)),
  parameters: {
    useWhen:
      'Use it to see what is nearby, or to read beacons and sensors that only advertise. It needs the bridge, or a browser that can scan. To connect to one device, `<ble-connect>` is enough.',
    keys: {
      'Enter, Space': 'Start or stop the scan. With selectable, pick the focused device.',
      '↑, ↓': 'Scroll the list.',
      Escape: 'Closes it, when it is the bridge’s chooser.',
    },
  },
};

export const Scanning = story({ scene: nearby(room) });

export const Sensors = story({ scene: nearby(sensors) });

export const Idle = story({ scene: notConnected, args: { autostart: false } });

export const Selectable = story({ scene: nearby(room), args: { selectable: true } });

export const FiveHundredDevices = story({ scene: nearby((radio) => crowd(500, radio)) });

export const AdapterOff = story({ scene: (rig) => rig.setFault(ADAPTER_OFF, true) });

export const BrowsersOwnBluetooth = story({ render: (args) => tag('ble-scanner', args) });
