export * from './radios/virtual/index.js';
export * from './devices/candle/virtual.js';
export * from './devices/grill/virtual.js';
export * from './devices/ibbq/virtual.js';
