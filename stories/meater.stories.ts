import { html } from 'lit';
import '../components/probe-gauge/define.js';
import { MeaterDriver } from '../drivers/devices/meater/driver.js';
import { VirtualMeater } from '../drivers/devices/meater/virtual.js';
import { connected, linkLost, onDevice } from './support/stage.js';

export default { title: 'Devices/meater' };

const story = (scene, options?) =>
  onDevice(
    { driver: MeaterDriver, device: () => new VirtualMeater(options), scene },
    (driver) =>
      html`<probe-gauge .driver=${driver} probe="1" target="63"></probe-gauge>
        <probe-gauge .driver=${driver} probe="2"></probe-gauge>`,
  );

export const Connected = story(connected);

export const SecondGeneration = story(connected, { generation: 2 });

export const LinkLost = story(linkLost);
