import { TrionesDriver } from '../drivers/devices/triones/driver.js';
import { VirtualTriones } from '../drivers/devices/triones/virtual.js';
import { lampStory } from './support/lamp.js';
import { connected, linkLost } from './support/stage.js';

export default { title: 'Devices/triones' };

const story = (scene, options?) =>
  lampStory({ driver: TrionesDriver, device: () => new VirtualTriones(options), scene });

export const Connected = story(connected);

export const WithAnEffect = story(async ({ driver }) => {
  await driver.connect();
  await driver.setEffect('pulse', { palette: 'cyan' });
});

export const WithNoStatus = story(connected, { status: false });

export const LinkLost = story(linkLost);
