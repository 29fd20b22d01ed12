import { html } from 'lit';
import '../components/ble-device-info/define.js';
import { candle } from './support/candle.js';
import { sensor } from './support/sensor.js';
import { connected, linkLost, onDevice } from './support/stage.js';

export default { title: 'Elements/ble-device-info', component: 'ble-device-info' };

const story = (setup, scene?) =>
  onDevice({ ...setup, scene }, (driver) => html`<ble-device-info .driver=${driver}></ble-device-info>`);

export const Sensor = story(sensor, connected);

export const UnderAnotherDriver = story(candle, connected);

export const NoInformation = story(sensor, ({ driver, radio }) => {
  radio.setConditions({ hiddenServices: ['device_information'] });
  return driver.connect();
});

export const NotConnected = story(sensor);

export const LinkLost = story(sensor, async (rig) => {
  await rig.driver.connect();
  // Reads take turns, so the element's four are done before the last of these.
  for (let turn = 0; turn < 5; turn++) await rig.driver.read('battery_level');
  await linkLost(rig);
});
