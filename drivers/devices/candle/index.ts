export { CandleDriver, type CandleState } from './driver.js';
export type { CandleEffect } from './protocol.js';
