import { ElkBledomDriver } from '../drivers/devices/elk-bledom/driver.js';
import { VirtualElkBledom } from '../drivers/devices/elk-bledom/virtual.js';
import { lampStory } from './support/lamp.js';
import { connected } from './support/stage.js';

export default { title: 'Devices/elk-bledom' };

const story = (scene, options?) =>
  lampStory({ driver: ElkBledomDriver, device: () => new VirtualElkBledom(options), scene });

export const Unknown = story(connected);

export const Assumed = story(async ({ driver }) => {
  await driver.connect();
  await driver.setEffect('rainbow-fade', { palette: 'red-blue' });
});

export const Melk = story(connected, { name: 'MELK-OC21' });
