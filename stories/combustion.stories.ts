import { html } from 'lit';
import '../components/probe-gauge/define.js';
import { CombustionDriver } from '../drivers/devices/combustion/driver.js';
import { VirtualCombustion } from '../drivers/devices/combustion/virtual.js';
import { connected, linkLost, onDevice } from './support/stage.js';

export default { title: 'Devices/combustion' };

const story = (scene, options?) =>
  onDevice(
    { driver: CombustionDriver, device: () => new VirtualCombustion(options), scene },
    (driver) =>
      html`<probe-gauge .driver=${driver} probe="1" target="63"></probe-gauge>
        <probe-gauge .driver=${driver} probe="2"></probe-gauge>`,
  );

export const Connected = story(connected);

export const InstantRead = story(({ device, driver }) => {
  device.instantRead = true;
  return driver.connect();
});

export const LinkLost = story(linkLost);
