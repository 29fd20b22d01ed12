import { GoveeDriver } from '../drivers/devices/govee/driver.js';
import { VirtualGovee } from '../drivers/devices/govee/virtual.js';
import { lampStory } from './support/lamp.js';
import { connected } from './support/stage.js';

export default { title: 'Devices/govee' };

const story = (scene, options?) =>
  lampStory({ driver: GoveeDriver, device: () => new VirtualGovee(options), scene });

export const Connected = story(connected);

export const WithSegments = story(connected, { name: 'ihoment_H6102_1A2B', colorForm: '15' });

// The failure is the scene.
export const Encrypted = story(({ driver }) => driver.connect().catch(() => {}), { encrypted: true });
