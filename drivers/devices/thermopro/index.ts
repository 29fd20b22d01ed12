export { ThermoProDriver } from './driver.js';
