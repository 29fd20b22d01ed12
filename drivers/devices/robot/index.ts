export { RobotDriver, type RobotOptions, type RobotState } from './driver.js';
export type { RobotKeyframe, RobotMove } from './moves.js';
export type { RobotServos } from './pose.js';
