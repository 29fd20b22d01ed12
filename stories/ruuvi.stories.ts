import { html } from 'lit';
import '../components/ble-value/define.js';
import { RuuviDriver } from '../drivers/devices/ruuvi/driver.js';
import { VirtualRuuvi } from '../drivers/devices/ruuvi/virtual.js';
import { connected, linkLost, onDevice } from './support/stage.js';

export default { title: 'Devices/ruuvi' };

const story = (scene, options?) =>
  onDevice(
    { driver: RuuviDriver, device: () => new VirtualRuuvi(options), scene },
    (driver) =>
      html`<ble-value .driver=${driver} field="temperature" label="Temperature"></ble-value>
        <ble-value .driver=${driver} field="humidity" label="Humidity"></ble-value>
        <ble-value .driver=${driver} field="pressure" label="Pressure" unit="hPa"></ble-value>`,
  );

export const Connected = story(connected);

export const NoBarometer = story(connected, { pressure: null });

export const LinkLost = story(linkLost);
