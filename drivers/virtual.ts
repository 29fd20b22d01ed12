// Written by "npm run generate". Do not edit.
export * from './radios/virtual/index.js';
export * from './devices/candle/virtual.js';
export * from './devices/robot/virtual.js';
export * from './devices/grill/virtual.js';
export * from './devices/ibbq/virtual.js';
export * from './devices/heart-rate/virtual.js';
export * from './devices/sensor-tag/virtual.js';
export * from './devices/gatt/virtual.js';
export * from './devices/combustion/virtual.js';
export * from './devices/elk-bledom/virtual.js';
export * from './devices/govee/virtual.js';
export * from './devices/meater/virtual.js';
export * from './devices/ruuvi/virtual.js';
export * from './devices/thermopro/virtual.js';
export * from './devices/triones/virtual.js';
export * from './devices/xiaomi/virtual.js';
