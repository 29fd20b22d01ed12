// Written by "npm run generate". Do not edit.
import './ble-device/define.js';
import './ble-adapter/define.js';
import './ble-battery/define.js';
import './ble-button/define.js';
import './ble-chart/define.js';
import './ble-connect/define.js';
import './ble-device-info/define.js';
import './ble-name/define.js';
import './ble-scanner/define.js';
import './ble-slider/define.js';
import './ble-switch/define.js';
import './ble-terminal/define.js';
import './ble-value/define.js';
import './candle-color-picker/define.js';
import './gatt-explorer/define.js';
import './heart-rate-monitor/define.js';
import './probe-gauge/define.js';
import './robot-pad/define.js';

export * from '../drivers/index.js';
export * from './elements.js';
