export * from '../web-bluetooth/index.js';
export type { PairingCapability } from './pairing.js';
export { BluezRadio, type BluezRadioOptions } from './radio.js';
