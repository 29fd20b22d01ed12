import { define } from '../base/register.js';
import { RobotPad } from './robot-pad.js';

export * from './robot-pad.js';

define('robot-pad', RobotPad);

declare global {
  interface HTMLElementTagNameMap {
    'robot-pad': RobotPad;
  }
}
