export { CombustionDriver } from './driver.js';
export type { CombustionState } from './member.js';
