import { poseOf, type RobotServos } from '../../drivers/devices/robot/pose.js';

/** How far the edge of the surface is from the centre, in degrees. */
export const REACH = 30;

/** The degrees by which both feet, and both legs, are off centre. */
export const stanceOf = (servos: RobotServos): [lean: number, twist: number] => [
  (servos.rightFoot + servos.leftFoot) / 2 - 90,
  (servos.rightLeg + servos.leftLeg) / 2 - 90,
];

export const poseFor = (lean: number, twist: number): RobotServos =>
  poseOf((servo) => 90 + Math.round(Math.min(REACH, Math.max(-REACH, /Foot/.test(servo) ? lean : twist))));
