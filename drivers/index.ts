// Written by "npm run generate". Do not edit.
export * from './shared-exports.js';
export * from './devices/candle/index.js';
export * from './devices/robot/index.js';
export * from './devices/grill/index.js';
export * from './devices/ibbq/index.js';
export * from './devices/heart-rate/index.js';
export * from './devices/sensor-tag/index.js';
export * from './devices/gatt/index.js';
export * from './devices/elk-bledom/index.js';
export * from './devices/govee/index.js';
export * from './devices/light/index.js';
export * from './devices/thermometer/index.js';
export * from './devices/triones/index.js';
