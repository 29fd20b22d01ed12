// Written by "npm run generate". Do not edit.
export * from './shared-exports.js';
export * from './ble-device/ble-device.js';
export * from './ble-adapter/ble-adapter.js';
export * from './ble-battery/ble-battery.js';
export * from './ble-chart/ble-chart.js';
export * from './ble-connect/ble-connect.js';
export * from './ble-device-info/ble-device-info.js';
export * from './ble-name/ble-name.js';
export * from './ble-scanner/ble-scanner.js';
export * from './ble-value/ble-value.js';
export * from './candle-color-picker/candle-color-picker.js';
export * from './gatt-explorer/gatt-explorer.js';
export * from './heart-rate-monitor/heart-rate-monitor.js';
export * from './probe-gauge/probe-gauge.js';
export * from './robot-pad/robot-pad.js';
