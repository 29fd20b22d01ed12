export { IbbqDriver } from './driver.js';
export type { IbbqOptions } from './member.js';
