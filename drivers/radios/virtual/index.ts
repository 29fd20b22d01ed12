export * from '../web-bluetooth/index.js';
export type { Quirks } from '../web-bluetooth/quirks.js';
export { BatteryPoweredDevice } from './battery.js';
export type { Conditions } from './conditions.js';
export * from '../virtual-device.js';
export type { Fault, VirtualOperation } from './faults.js';
export { VirtualRadio, type VirtualRadioOptions } from './radio.js';
