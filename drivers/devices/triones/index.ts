export { TrionesDriver } from './driver.js';
export type { TrionesOptions } from './member.js';
