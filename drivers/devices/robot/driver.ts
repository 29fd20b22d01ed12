import { ignore } from '../../core/async.js';
import { Driver } from '../../core/driver.js';
import { BleError } from '../../core/errors.js';
import type { Gatt } from '../../core/gatt.js';
import type { DriverOptions } from '../../core/options.js';
import type { DriverState } from '../../core/status.js';
import { inRange } from '../../core/validate.js';
import { steadyTimer } from '../common/steady-timer.js';
import { checkPose, frameAt, held, keyframesOf, type RobotKeyframe, type RobotMove } from './moves.js';
import { isRest, poseOf, REST, SERVOS, type RobotServos } from './pose.js';
import { SERVICE, servoAngles, trimmed } from './protocol.js';

export interface RobotState extends DriverState {
  /** The pose last written, before trim; four zeros at rest. Undefined until one is written on this link. */
  readonly servos: RobotServos | undefined;
  /** The move that is playing, or the named pose that is held. A user's keyframes are `custom`. */
  readonly move: RobotMove | 'custom' | undefined;
  /** The degrees added to each servo. */
  readonly trim: RobotServos;
}

export interface RobotOptions extends DriverOptions {
  /** The trim to begin with. */
  trim?: Partial<RobotServos>;
}

const MAX_TRIM = 45;

function checkTrim(trim: Partial<RobotServos>) {
  // Any servo may be left out, so a misspelt one would pass unseen.
  if (typeof trim !== 'object' || trim === null || Object.keys(trim).some((key) => !(key in REST))) {
    throw new BleError('invalid-value', `Trim any of: ${SERVOS.join(', ')}.`);
  }
  return poseOf((servo) => inRange(servo, trim[servo] ?? 0, -MAX_TRIM, MAX_TRIM));
}

/** The Purple Eye robot, with any of its three firmwares. */
export class RobotDriver extends Driver<RobotState> {
  /**
   * The signal of the connection whose writes count: one that is ending may still finish a frame.
   * Not its `Gatt`, which Vue would wrap in a proxy that no longer equals it.
   */
  private connection?: AbortSignal;
  /** Ends the latest move. */
  private playing?: AbortController;
  /** A rest has been asked for and not begun. Whichever motion takes its place in the queue writes it first. */
  private restDue?: boolean;

  constructor(options?: RobotOptions) {
    super(
      {
        filters: [{ services: [servoAngles.service] }, { namePrefix: 'PurpleEye' }],
        services: [SERVICE],
        state: { servos: undefined, move: undefined, trim: checkTrim(options?.trim ?? {}) },
        units: { servos: '°', trim: '°' },
      },
      options,
    );
  }

  /** Ends any move and takes this pose. Four zeros rest, as they do on the robot. */
  async setServos(servos: RobotServos): Promise<void> {
    const pose = checkPose(servos);
    if (isRest(pose)) return this.play('rest');
    return this.start([held(pose)], false);
  }

  /** Starts a move in place of any other, and resolves once its first pose is written. `loop` repeats keyframes. */
  async play(move: RobotMove | readonly RobotKeyframe[], options?: { loop?: boolean }): Promise<void> {
    if (move === 'rest') {
      this.restDue = this.state.status === 'connected';
      return this.stop();
    }
    const keyframes = keyframesOf(move);
    if (typeof move === 'string') return this.start(keyframes, true, move);
    return this.start(keyframes, options?.loop ?? false, 'custom');
  }

  /** Ends the move, drops any pose that waits, and holds the pose. A rest that waits still happens. */
  stop(): Promise<void> {
    this.playing?.abort();
    return this.step(() => this.settle(), true);
  }

  /** Sets the degrees, from -45 to 45, that are added to these servos. A pose that is held shifts at once. */
  async setTrim(change: Partial<RobotServos>): Promise<void> {
    checkTrim(change);
    return this.setting(
      'trim',
      { ...change },
      async (gatt, change) => {
        const { servos, move } = this.state;
        const trim = checkTrim({ ...this.state.trim, ...change });
        if (servos && move !== 'rest') await gatt.write(servoAngles, trimmed(servos, trim));
        this.update({ trim });
      },
      (older, newer) => ({ ...older, ...newer }),
    );
  }

  /** Rests the motors, which no firmware does by itself, and then disconnects. */
  override disconnect(): Promise<void> {
    this.leave();
    return super.disconnect();
  }

  protected async setUp(gatt: Gatt): Promise<void> {
    this.leave();
    this.connection = gatt.signal;
    gatt.signal.addEventListener('abort', () => {
      if (gatt.signal === this.connection) this.leave();
    });
    // The robot may have been switched off since, and one firmware cannot be asked.
    this.update({ servos: undefined });
    await gatt.find(servoAngles);
  }

  protected override async tearDown(gatt: Gatt): Promise<void> {
    await gatt.write(servoAngles, REST);
    if (this.state.status === 'disconnected') this.update({ servos: REST }, { assumed: true });
  }

  /** Forgets all that was asked of this link, so that none of it reaches the next. */
  private leave() {
    this.connection = undefined;
    this.restDue = false;
    this.playing?.abort();
    this.update({ move: undefined });
  }

  /** Publishes that no move is playing. */
  private settle() {
    if (this.connection) this.update({ move: this.state.servos === REST ? 'rest' : undefined });
  }

  private async write(gatt: Gatt, servos: RobotServos, move: RobotState['move']) {
    await gatt.write(servoAngles, servos === REST ? REST : trimmed(servos, this.state.trim));
    if (gatt.signal !== this.connection) return;
    this.update({ servos, move, error: undefined }, { assumed: true });
  }

  /** Queues a motion, in place of the one that waits. */
  private step(task: (gatt: Gatt) => unknown, urgent = this.restDue) {
    return this.motion(async (gatt) => {
      try {
        if (this.restDue) {
          this.restDue = false;
          await this.write(gatt, REST, 'rest');
        }
        await task(gatt);
      } catch (error) {
        this.settle();
        throw error;
      }
    }, urgent);
  }

  private start(keyframes: RobotKeyframe[], loop: boolean, move?: RobotState['move']) {
    this.playing?.abort();
    const playing = new AbortController();
    this.playing = playing;
    const { signal } = playing;
    let startedAt: number | undefined;
    let lastWritten: RobotServos | undefined;
    /** When the pose next changes. Undefined once the move is over. */
    let due: number | undefined;

    // The pose is worked out when its turn in the queue comes, so a slow link drops frames and keeps the tempo.
    const writeFrame = () =>
      this.step(async (gatt) => {
        if (signal.aborted) return;
        const now = performance.now();
        startedAt ??= now;
        const { servos, lasts } = frameAt(keyframes, loop, now - startedAt);
        due = lasts === undefined ? undefined : now + lasts;
        if (SERVOS.some((servo) => servos[servo] !== lastWritten?.[servo])) {
          lastWritten = servos;
          await this.write(gatt, servos, move);
        }
        if (due === undefined && move === 'custom') this.settle();
      });

    // With no steady timer the move would lurch once a second, with no one watching.
    const restInstead = () =>
      this.play('rest').catch((error: BleError) => {
        if (this.connection) this.update({ error });
      });

    const writeLaterFrames = async () => {
      const wait = steadyTimer(signal);
      while (due !== undefined && !signal.aborted) {
        // Always a real wait, so that a move that is behind cannot starve the page.
        const keptTime = await wait(Math.max(1, Math.ceil(due - performance.now())));
        if (signal.aborted) return;
        if (keptTime) await writeFrame();
        else await restInstead();
      }
    };

    const firstFrame = writeFrame();
    void firstFrame
      .then(writeLaterFrames, ignore)
      .catch((error: BleError) => {
        // By now the caller's promise has resolved, so the state has to say why the move ended.
        if (!signal.aborted) this.update({ error });
      })
      .then(() => playing.abort());
    return firstFrame;
  }
}
