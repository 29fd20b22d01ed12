export { createBluetooth, type CreateBluetoothOptions, type RadioBluetooth } from './bluetooth.js';
export type { Choose, ChooserScan } from './chooser.js';
export { BluetoothUUID, installBluetooth } from './install.js';
export type * from '../radio.js';
