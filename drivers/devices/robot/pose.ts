/** In the order of the robot's bytes. */
export const SERVOS = ['rightLeg', 'rightFoot', 'leftFoot', 'leftLeg'] as const;

export type Servo = (typeof SERVOS)[number];

/** An angle for each servo, in degrees from 0 to 180. 90 is the centre, and four zeros mean that the motors are off. */
export type RobotServos = Readonly<Record<Servo, number>>;

export const poseOf = (angle: (servo: Servo, index: number) => number): RobotServos =>
  Object.freeze(
    Object.fromEntries(SERVOS.map((servo, index) => [servo, angle(servo, index)])),
  ) as RobotServos;

export const REST = /* @__PURE__ */ poseOf(() => 0);
export const STAND = /* @__PURE__ */ poseOf(() => 90);

export const isRest = (servos: RobotServos): boolean => SERVOS.every((servo) => !servos[servo]);
