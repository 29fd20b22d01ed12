import { html } from 'lit';
import '../components/ble-chart/define.js';
import '../components/ble-value/define.js';
import { MicroBitDriver } from '../drivers/devices/micro-bit/driver.js';
import { VirtualMicroBit } from '../drivers/devices/micro-bit/virtual.js';
import { connected, linkLost, onDevice } from './support/stage.js';

export default { title: 'Devices/micro-bit' };

const story = (scene, features?) =>
  onDevice(
    { driver: MicroBitDriver, device: () => new VirtualMicroBit({ features }), scene },
    (driver) =>
      html`<ble-value .driver=${driver} field="temperature" label="Temperature"></ble-value>
        <ble-value .driver=${driver} field="bearing" label="Bearing"></ble-value>
        <ble-chart .driver=${driver} field="acceleration"></ble-chart>`,
  );

export const Connected = story(connected);

export const AccelerometerOnly = story(connected, ['accelerometer']);

export const LinkLost = story(linkLost);
