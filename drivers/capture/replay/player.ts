import { MAX_TIMEOUT } from '../../core/async.js';
import type { RecordedEvent } from '../recording/format.js';

/** After so many frames at once, other work gets a turn. */
const FRAMES_PER_TURN = 1000;

interface Run {
  readonly frames: readonly RecordedEvent[];
  /** When its first frame is due, by `performance.now()`. */
  readonly startAt: number;
  next: number;
}

/** Sends runs of frames at their recorded pace, one run after another, so that two answers never interleave. */
export class Player {
  readonly #speed: number;
  readonly #send: (frame: RecordedEvent) => void;
  readonly #onEnd: (() => void) | undefined;
  #runs: Run[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(speed: number, send: (frame: RecordedEvent) => void, onEnd?: () => void) {
    this.#speed = speed;
    this.#send = send;
    this.#onEnd = onEnd;
  }

  /** `delay` is the recorded time before the first frame, in ms. */
  play(frames: readonly RecordedEvent[], delay = 0): void {
    if (frames.length === 0) return;
    const last = this.#runs.at(-1);
    const freeAt = last ? this.#dueAt(last, last.frames.length - 1) : 0;
    this.#runs.push({ frames, startAt: Math.max(freeAt, performance.now() + delay / this.#speed), next: 0 });
    this.#schedule();
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#runs = [];
  }

  /** Counted from the start of the run, so that late timers do not add up. */
  #dueAt({ frames, startAt }: Run, index: number): number {
    return startAt + ((frames[index]?.time ?? 0) - (frames[0]?.time ?? 0)) / this.#speed;
  }

  #schedule() {
    clearTimeout(this.#timer);
    const [run] = this.#runs;
    if (!run) return;
    const wait = Math.ceil(this.#dueAt(run, run.next) - performance.now());
    this.#timer = setTimeout(() => this.#sendDue(), Math.min(Math.max(0, wait), MAX_TIMEOUT));
  }

  #sendDue() {
    for (let count = 0; count < FRAMES_PER_TURN; count++) {
      const [run] = this.#runs;
      const frame = run?.frames[run.next];
      if (!run || !frame || this.#dueAt(run, run.next) > performance.now()) break;
      run.next++;
      if (run.next === run.frames.length) {
        this.#runs.shift();
        if (this.#runs.length === 0) this.#onEnd?.();
      }
      this.#send(frame);
    }
    this.#schedule();
  }
}
