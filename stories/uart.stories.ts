import { html } from 'lit';
import '../components/ble-chart/define.js';
import '../components/ble-terminal/define.js';
import '../components/ble-value/define.js';
import { UartDriver } from '../drivers/devices/uart/driver.js';
import { VirtualUart } from '../drivers/devices/uart/virtual.js';
import { connected, linkLost, onDevice } from './support/stage.js';

export default { title: 'Devices/uart' };

const story = (scene, kind?) =>
  onDevice(
    { driver: UartDriver, device: () => new VirtualUart({ kind }), scene },
    (driver) =>
      html`<ble-value .driver=${driver} field="values.temp" label="Temperature" unit="°C"></ble-value>
        <ble-chart .driver=${driver} field="values"></ble-chart>
        <ble-terminal .driver=${driver}></ble-terminal>`,
  );

export const NordicUart = story(connected);

export const Hm10 = story(connected, 'hm-10');

export const LinkLost = story(linkLost);
