export { RuuviDriver, type RuuviState } from './driver.js';
