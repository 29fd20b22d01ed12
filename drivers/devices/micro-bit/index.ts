export { MicroBitDriver, type MicroBitButtons, type MicroBitFeature, type MicroBitState } from './driver.js';
export type { MicroBitAcceleration } from './protocol.js';
