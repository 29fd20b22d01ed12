import { defineCharacteristic } from '../../core/characteristic.js';
import { clamp } from '../../core/clamp.js';
import { poseOf, SERVOS, type RobotServos } from './pose.js';

export const SERVICE = 0x5100;

/** Four unsigned angles. Every firmware takes a write with response, and one of them cannot be read. */
export const servoAngles = /* @__PURE__ */ defineCharacteristic({
  service: SERVICE,
  uuid: 0x5200,
  encode: (servos: RobotServos) => Uint8Array.from(SERVOS, (servo) => servos[servo]),
});

/**
 * The whole degrees to send for a pose. None is below 1: four zeros cut the motors, and the newest firmware lets
 * any one servo at zero go limp. The firmwares' own trim is absent or differs in format, so it is applied here.
 */
export const trimmed = (servos: RobotServos, trim: RobotServos): RobotServos =>
  poseOf((servo) => clamp(Math.round(servos[servo] + trim[servo]), 1, 180));
