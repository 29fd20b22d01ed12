import { define } from '../base/register.js';
import { RobotPad } from './robot-pad.js';

export * from './robot-pad.js';

/**
 * @summary Moves and hand control
 * @needs `state.servos`, `setServos`, `play`, `stop`
 * @see docs/devices/robot.md
 */
define('robot-pad', RobotPad);

declare global {
  interface HTMLElementTagNameMap {
    'robot-pad': RobotPad;
  }
}
