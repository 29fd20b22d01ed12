import { BleError } from '../../core/errors.js';
import { inRange } from '../../core/validate.js';
import { isRest, poseOf, STAND, type RobotServos } from './pose.js';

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

const sweep = (angle: number, steps: number) => ({
  ...held(
    poseOf(() => angle),
    steps * STEP,
  ),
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
  const keyframes: unknown = typeof move === 'string' && Object.hasOwn(MOVES, move) ? MOVES[move]!() : move;
  if (!Array.isArray(keyframes))
    throw new BleError('invalid-value', 'Use stand, spread, rest, dance, shimmy or an array of keyframes.');
  inRange('The keyframe count', keyframes.length, 1, MAX_KEYFRAMES);
  return Array.from(keyframes, (keyframe: RobotKeyframe) => {
    const servos = checkPose(keyframe?.servos);
    // A glide to four zeros would drive every servo to its end stop.
    if (isRest(servos)) throw new BleError('invalid-value', 'A keyframe cannot rest.');
    return { ...keyframe, servos, duration: inRange('duration', keyframe.duration, 0, MAX_DURATION) };
  });
}

/** The pose `time` ms into a move, and how long it stands. A move that is over has only its last pose. */
export function frameAt(
  keyframes: readonly RobotKeyframe[],
  loop: boolean,
  time: number,
): [servos: RobotServos, lasts?: number] {
  // A loop that takes no time makes this NaN, and so is over at once.
  if (loop) time %= keyframes.reduce((total, { duration }) => total + duration, 0);
  for (const [index, { servos, duration, glide }] of keyframes.entries()) {
    if (time < duration) {
      const next = glide && keyframes[loop ? (index + 1) % keyframes.length : index + 1]?.servos;
      if (!next) return [servos, duration - time];
      const stepped = time - (time % STEP);
      return [
        poseOf((servo) => Math.round(servos[servo] + ((next[servo] - servos[servo]) * stepped) / duration)),
        Math.min(stepped + STEP, duration) - time,
      ];
    }
    time -= duration;
  }
  return [keyframes.at(-1)!.servos];
}
