import { onDevice, tag } from '../support/html.js';
import { linkLost, notConnected, story } from '../support/scenes.js';

const SENSOR = { type: 'gatt', services: 'environmental_sensing' };

export default {
  title: 'Elements/Show/ble-device-info',
  component: 'ble-device-info',
  render: () => onDevice(SENSOR, tag('ble-device-info')),
  parameters: {
    useWhen: 'Use it on an About or support page, where a person needs the model and the firmware version.',
    keys: {},
  },
};

export const Sensor = story();

export const UnderAnotherDriver = story({ render: () => onDevice('candle', tag('ble-device-info')) });

export const NoInformation = story({
  scene({ driver, radio }) {
    radio.setConditions({ hiddenServices: ['device_information'] });
    return driver.connect();
  },
});

export const NotConnected = story({ scene: notConnected });

export const LinkLost = story({ scene: linkLost });
