export * from './radios/virtual/index.js';
export * from './devices/candle/virtual.js';
