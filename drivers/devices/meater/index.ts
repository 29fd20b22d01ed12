export { MeaterDriver } from './driver.js';
export type { MeaterOptions } from './member.js';
