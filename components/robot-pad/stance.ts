import { clamp } from '../../drivers/core/clamp.js';
import type { RobotServos } from '../../drivers/devices/robot/pose.js';
import type { Point } from '../controllers/drag.js';

/** A servo's middle angle, in degrees. */
export const CENTER = 90;
/** How far the edge of the surface is from its centre, in degrees. */
const REACH = 30;

/** The degrees by which both feet (`lean`), and both legs (`twist`), are off centre. */
export interface Stance {
  readonly lean: number;
  readonly twist: number;
}

export const stanceOf = (servos: RobotServos): Stance => ({
  lean: (servos.rightFoot + servos.leftFoot) / 2 - CENTER,
  twist: (servos.rightLeg + servos.leftLeg) / 2 - CENTER,
});

export function poseFor({ lean, twist }: Stance): RobotServos {
  const foot = CENTER + Math.round(clamp(lean, -REACH, REACH));
  const leg = CENTER + Math.round(clamp(twist, -REACH, REACH));
  return Object.freeze({ rightLeg: leg, rightFoot: foot, leftFoot: foot, leftLeg: leg });
}

export const stanceAt = ({ x, y }: Point): Stance => ({
  lean: (2 * x - 1) * REACH,
  twist: (1 - 2 * y) * REACH,
});

export const pointOf = ({ lean, twist }: Stance): Point => ({
  x: clamp((1 + lean / REACH) / 2),
  y: clamp((1 - twist / REACH) / 2),
});
