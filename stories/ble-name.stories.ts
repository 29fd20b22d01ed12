import { html } from 'lit';
import '../components/ble-name/define.js';
import { candle } from './support/candle.js';
import { connected, linkLost, onDevice } from './support/stage.js';

export default { title: 'Elements/ble-name', component: 'ble-name', args: { disabled: false } };

const story = (scene?) =>
  onDevice(
    { ...candle, scene },
    (driver, { disabled }) => html`<ble-name .driver=${driver} ?disabled=${disabled}></ble-name>`,
  );

export const Connected = story(connected);

export const LinkLost = story(linkLost);

export const Unknown = story();
