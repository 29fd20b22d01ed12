import { html } from 'lit';
import '../components/ble-battery/define.js';
import { candle } from './support/candle.js';
import { connected, linkLost, onDevice } from './support/stage.js';

export default { title: 'Elements/ble-battery', component: 'ble-battery', args: { low: 20 } };

const story = (scene?) =>
  onDevice(
    { ...candle, scene },
    (driver, { low }) => html`<ble-battery .driver=${driver} low=${low}></ble-battery>`,
  );

export const Charged = story(connected);

export const Low = story(({ driver, device }) => {
  device.battery = 12;
  return driver.connect();
});

export const Unknown = story();

export const LinkLost = story(linkLost);
