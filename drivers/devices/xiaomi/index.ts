export { XiaomiDriver, type XiaomiOptions, type XiaomiState } from './driver.js';
