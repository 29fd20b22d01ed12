export { GrillDriver } from './driver.js';
