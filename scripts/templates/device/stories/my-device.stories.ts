import { html } from 'lit';
import '../components/ble-value/define.js';
import { MyDeviceDriver } from '../drivers/devices/my-device/driver.js';
import { VirtualMyDevice } from '../drivers/devices/my-device/virtual.js';
import { connected, linkLost, onDevice } from './support/stage.js';

export default { title: 'Devices/my-device' };

const story = (scene) =>
  onDevice(
    { driver: MyDeviceDriver, device: () => new VirtualMyDevice(), scene },
    (driver) =>
      html`<ble-value .driver=${driver} field="temperature" label="Temperature" unit="°C"></ble-value>`,
  );

export const Connected = story(connected);

export const LinkLost = story(linkLost);
