export * from '../web-bluetooth/index.js';
export type { PairingCapability } from './capability.js';
export { BluezRadio, type BluezRadioOptions } from './radio.js';
