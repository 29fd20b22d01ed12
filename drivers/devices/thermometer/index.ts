export { ThermometerDriver, type ThermometerOptions } from './driver.js';
