import { BleError } from '../../core/errors.js';
import { inRange } from '../../core/validate.js';
import { isRest, poseOf, STAND, type RobotServos, type Servo } from './pose.js';

export type RobotMove = 'stand' | 'spread' | 'rest' | 'dance' | 'shimmy';

export interface RobotKeyframe {
  readonly servos: RobotServos;
  /** The time from this pose to the next, in ms. */
  readonly duration: number;
  /** Spends that time moving evenly to the next pose, rather than holding this one. */
  readonly glide?: boolean;
}

/** The time between the frames of a glide: the original page's 10 ms pause after a 30 ms write. */
const STEP = 40;
const MAX_KEYFRAMES = 100_000;
const MAX_DURATION = 86_400_000;

const SPREAD = { rightLeg: 110, rightFoot: 94, leftFoot: 86, leftLeg: 70 };

export const held = (servos: RobotServos, duration = 0): RobotKeyframe => ({ servos, duration });

/** Starts with every servo at one angle, and glides to the next keyframe. */
const sweep = (angle: number, steps: number): RobotKeyframe => ({
  servos: poseOf(() => angle),
  duration: steps * STEP,
  glide: true,
});

const MOVES: Partial<Record<string, () => RobotKeyframe[]>> = {
  stand: () => [held(STAND)],
  spread: () => [held(SPREAD)],
  // 2° a step.
  dance: () => [sweep(92, 10), sweep(112, 22), sweep(68, 12)],
  // The original page's 150 ms pause after a 30 ms write.
  shimmy: () => [held(STAND, 180), held(SPREAD, 180)],
};

/** A frozen copy of a pose, or `invalid-value`. */
export const checkPose = (servos: RobotServos): RobotServos =>
  poseOf((servo) => inRange(servo, servos?.[servo], 0, 180));

/** The keyframes of a named move, or a checked copy of a user's own. */
export function keyframesOf(move: string | readonly RobotKeyframe[]): RobotKeyframe[] {
  const isNamed = typeof move === 'string' && Object.hasOwn(MOVES, move);
  const keyframes: unknown = isNamed ? MOVES[move]?.() : move;
  if (!Array.isArray(keyframes)) {
    throw new BleError('invalid-value', 'Use stand, spread, rest, dance, shimmy or an array of keyframes.');
  }
  inRange('The keyframe count', keyframes.length, 1, MAX_KEYFRAMES);
  return Array.from(keyframes, (keyframe: RobotKeyframe) => {
    const servos = checkPose(keyframe?.servos);
    // A glide to four zeros would drive every servo to its end stop.
    if (isRest(servos)) {
      throw new BleError('invalid-value', 'A keyframe cannot rest. Play "rest" after the move.');
    }
    return { ...keyframe, servos, duration: inRange('duration', keyframe.duration, 0, MAX_DURATION) };
  });
}

export interface Frame {
  readonly servos: RobotServos;
  /** The time until the pose next changes, in ms. Undefined once the move is over. */
  readonly lasts?: number;
}

/** The frame `time` ms into a glide from one keyframe towards a pose. */
function glideFrame({ servos, duration }: RobotKeyframe, towards: RobotServos, time: number): Frame {
  const stepStart = time - (time % STEP);
  const angle = (servo: Servo) => servos[servo] + ((towards[servo] - servos[servo]) * stepStart) / duration;
  return {
    servos: poseOf((servo) => Math.round(angle(servo))),
    lasts: Math.min(stepStart + STEP, duration) - time,
  };
}

/** The frame `elapsed` ms into a move. A move that is over, or a loop that takes no time, gives its last pose. */
export function frameAt(keyframes: readonly RobotKeyframe[], loop: boolean, elapsed: number): Frame {
  const total = keyframes.reduce((sum, { duration }) => sum + duration, 0);
  let time = loop && total > 0 ? elapsed % total : elapsed;
  let lastPose = STAND;
  for (const [index, keyframe] of keyframes.entries()) {
    if (time < keyframe.duration) {
      const next = keyframes[loop ? (index + 1) % keyframes.length : index + 1];
      if (keyframe.glide && next) return glideFrame(keyframe, next.servos, time);
      return { servos: keyframe.servos, lasts: keyframe.duration - time };
    }
    time -= keyframe.duration;
    lastPose = keyframe.servos;
  }
  return { servos: lastPose };
}
