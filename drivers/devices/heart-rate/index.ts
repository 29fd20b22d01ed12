export { HeartRateDriver, type HeartRateState } from './driver.js';
