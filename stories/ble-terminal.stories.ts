import { html } from 'lit';
import '../components/ble-terminal/define.js';
import { UartDriver } from '../drivers/devices/uart/driver.js';
import { VirtualUart } from '../drivers/devices/uart/virtual.js';
import { connected, linkLost, onDevice } from './support/stage.js';

export default { title: 'Elements/ble-terminal', component: 'ble-terminal' };

const story = (scene?, { hex = false, timestamps = false, interval = 1000 } = {}) =>
  onDevice(
    { driver: UartDriver, device: () => new VirtualUart({ interval }), scene },
    (driver) => html`<ble-terminal .driver=${driver} ?hex=${hex} ?timestamps=${timestamps}></ble-terminal>`,
  );

export const Connected = story(connected);

export const HexWithTimestamps = story(connected, { hex: true, timestamps: true });

export const Busy = story(connected, { interval: 50 });

export const NotConnected = story();

export const LinkLost = story(linkLost);
