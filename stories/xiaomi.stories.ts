import { html } from 'lit';
import '../components/ble-value/define.js';
import { XiaomiDriver } from '../drivers/devices/xiaomi/driver.js';
import { VirtualXiaomi } from '../drivers/devices/xiaomi/virtual.js';
import { connected, linkLost, onDevice } from './support/stage.js';

export default { title: 'Devices/xiaomi' };

const story = (scene, options?) =>
  onDevice(
    { driver: XiaomiDriver, device: () => new VirtualXiaomi(options), scene },
    (driver) =>
      html`<ble-value .driver=${driver} field="temperature" label="Temperature"></ble-value>
        <ble-value .driver=${driver} field="humidity" label="Humidity"></ble-value>`,
  );

export const Connected = story(connected);

export const CustomFirmware = story(connected, { firmware: 'pvvx' });

export const LinkLost = story(linkLost);
