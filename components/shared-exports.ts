// What `ble-elements/elements` exports that belongs to no one element.
export { driverContext } from './base/binding.js';
export type { StateSource } from '../drivers/core/state-source.js';
export type { MessageOverrides, Messages } from './i18n/catalogue.js';
export type { BleErrorEvent } from './base/events.js';
export { registerMessages } from './i18n/translations.js';
export { registerDeviceType } from '../drivers/devices/registry.js';
