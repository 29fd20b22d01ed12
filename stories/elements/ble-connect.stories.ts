import { simulated, tag } from '../support/html.js';
import { ADAPTER_OFF, FORGOTTEN, OUT_OF_RANGE, PAIRING_REQUIRED } from '../support/panel/faults.js';
import { afterReading, connecting, linkLost, notConnected, story } from '../support/scenes.js';

const connectWith = (fault) => (rig) => {
  rig.setFault(fault, true);
  connecting(rig);
};

const connectsThat = (effect) => (rig) => {
  rig.radio.inject({ on: 'connect', effect, times: Infinity });
  connecting(rig);
};

export default {
  title: 'Elements/Connect/ble-connect',
  component: 'ble-connect',
  args: { disabled: false },
  render: (args) => simulated('candle', tag('ble-connect', args)),
  parameters: {
    useWhen:
      'Use one beside each device. A browser opens its chooser only after a click or a key press, and this is also where a person learns that the link is lost and what to do about it.',
    keys: {
      'Enter, Space': 'Press the focused button, to connect, cancel or disconnect.',
    },
  },
};

export const Disconnected = story({ scene: notConnected });

export const Choosing = story({ scene: connectWith(OUT_OF_RANGE) });

export const Connecting = story({ scene: connectsThat('hang') });

export const Connected = story();

export const Reconnecting = story({ scene: linkLost });

export const Forgotten = story({ scene: afterReading((rig) => rig.setFault(FORGOTTEN, true)) });

export const Failed = story({ scene: connectsThat('fail') });

export const AdapterOff = story({ scene: connectWith(ADAPTER_OFF) });

export const PairingRequired = story({ scene: connectWith(PAIRING_REQUIRED) });
