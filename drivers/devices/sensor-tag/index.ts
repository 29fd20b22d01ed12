export { SensorTagDriver, type SensorTagOptions } from './driver.js';
export type {
  SensorTagAxes,
  SensorTagKeys,
  SensorTagLeds,
  SensorTagMotion,
  SensorTagReadings,
  SensorTagSensor,
} from './protocol.js';
export type { SensorTagState } from './state.js';
