import { html } from 'lit';
import '../components/gatt-explorer/define.js';
import { VirtualGrill } from '../drivers/devices/grill/virtual.js';
import { candle } from './support/candle.js';
import { sensor } from './support/sensor.js';
import { connected, linkLost, onDevice } from './support/stage.js';

export default { title: 'Elements/gatt-explorer', component: 'gatt-explorer' };

const story = (setup, scene?) =>
  onDevice({ ...setup, scene }, (driver) => html`<gatt-explorer .driver=${driver}></gatt-explorer>`);

const grill = {
  driver: sensor.driver,
  options: { services: ['ffb0'] },
  device: () => new VirtualGrill({ probes: [31.9, 24.2] }),
  bench: ({ device }) =>
    html`<p>Its display shows ${device.probes[0]} °C.</p>
      <button @click=${() => device.setProbe(1, device.probes[0] + 7.3)}>Heat it</button>`,
};

/** Subscribe to `ffb2`, then type what the grill's display shows under "Find a value". */
export const UndocumentedGrill = story(grill, connected);

export const StandardSensor = story(sensor, connected);

export const UnderAnotherDriver = story(candle, connected);

export const NotConnected = story(grill);

export const LinkLost = story(sensor, linkLost);
