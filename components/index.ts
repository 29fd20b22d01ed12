import './ble-device/define.js';
import './ble-battery/define.js';
import './ble-connect/define.js';
import './ble-name/define.js';
import './candle-color-picker/define.js';
import './ble-value/define.js';
import './ble-device-info/define.js';
import './gatt-explorer/define.js';

export * from '../drivers/index.js';
export * from './elements.js';
