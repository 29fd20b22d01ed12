import './ble-device/define.js';
import './ble-battery/define.js';
import './ble-connect/define.js';
import './ble-name/define.js';
import './candle-color-picker/define.js';
import './probe-gauge/define.js';

export * from '../drivers/index.js';
export * from './elements.js';
