// The source of dist/cdn/ble-elements.js: every tag, and the drivers that version 0.1.0 exported from it.
// Do not add a driver here. `<ble-device type>` fetches the others, and dist/cdn/drivers.js exports them all.
import '../index.js';

export * from '../elements.js';
export * from '../../drivers/shared-exports.js';
export * from '../../drivers/devices/candle/index.js';
export * from '../../drivers/devices/gatt/index.js';
export * from '../../drivers/devices/grill/index.js';
export * from '../../drivers/devices/heart-rate/index.js';
export * from '../../drivers/devices/ibbq/index.js';
export * from '../../drivers/devices/robot/index.js';
export * from '../../drivers/devices/sensor-tag/index.js';
