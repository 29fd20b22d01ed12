export { IbbqDriver, type IbbqOptions } from './driver.js';
