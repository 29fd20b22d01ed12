import { LightDriver } from '../drivers/devices/light/driver.js';
import { VirtualElkBledom, VirtualGovee, VirtualTriones } from '../drivers/virtual.js';
import { candle } from './support/candle.js';
import { lampStory } from './support/lamp.js';
import { connected } from './support/stage.js';

export default { title: 'Devices/light' };

const story = (setup) => lampStory({ ...setup, driver: LightDriver, scene: connected });

export const Candle = story(candle);

export const ElkBledom = story({ device: () => new VirtualElkBledom() });

export const Triones = story({ device: () => new VirtualTriones() });

export const Govee = story({ device: () => new VirtualGovee() });
