export { driverContext } from './base/binding.js';
export type { StateSource } from './base/capabilities.js';
export type { MessageOverrides, Messages } from './base/catalogue.js';
export type { BleErrorEvent } from './base/events.js';
export { registerMessages } from './base/language.js';
export { registerDeviceType } from '../drivers/devices/types.js';

export * from './ble-battery/ble-battery.js';
export * from './ble-chart/ble-chart.js';
export * from './ble-connect/ble-connect.js';
export * from './ble-device/ble-device.js';
export * from './ble-device-info/ble-device-info.js';
export * from './ble-name/ble-name.js';
export * from './ble-value/ble-value.js';
export * from './candle-color-picker/candle-color-picker.js';
export * from './gatt-explorer/gatt-explorer.js';
export * from './heart-rate-monitor/heart-rate-monitor.js';
export * from './probe-gauge/probe-gauge.js';
export * from './robot-pad/robot-pad.js';
