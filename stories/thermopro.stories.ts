import { html } from 'lit';
import '../components/probe-gauge/define.js';
import { ThermoProDriver } from '../drivers/devices/thermopro/driver.js';
import { VirtualThermoPro } from '../drivers/devices/thermopro/virtual.js';
import { connected, linkLost, onDevice } from './support/stage.js';

export default { title: 'Devices/thermopro' };

const story = (scene, options?) =>
  onDevice(
    { driver: ThermoProDriver, device: () => new VirtualThermoPro(options), scene },
    (driver) =>
      html`<probe-gauge .driver=${driver} probe="1" target="63"></probe-gauge>
        <probe-gauge .driver=${driver} probe="2"></probe-gauge>`,
  );

export const Connected = story(connected);

export const EmptySocket = story(connected, { probes: ['steak', null] });

export const LinkLost = story(linkLost);
