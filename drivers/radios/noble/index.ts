export * from '../web-bluetooth/index.js';
export { NobleRadio, type NobleRadioOptions } from './radio.js';
