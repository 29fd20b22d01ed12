export { MyDeviceDriver, type MyDeviceState } from './driver.js';
