// A capture does not say which notifications a write caused, so that is judged from their times.
import type { RecordedEvent } from '../recording/format.js';

/** What comes within this many ms of a write may answer it. */
const ANSWER_WINDOW = 2000;
/** So may the first frame after it, from a slow device. */
const SLOW_ANSWER_WINDOW = 5000;
/** Frames this close, in ms, are one burst. */
const BURST_GAP = 400;
/** A burst that goes on for longer after its write, in ms, is a stream. */
const LONGEST_ANSWER = 30_000;
/** How far a stream's frame may be from its usual interval, as a fraction of that. */
const JITTER = 0.25;
/** So many gaps are enough to find the usual one. */
const GAPS_SAMPLED = 1000;

/** A notification, and the write that it may answer. */
export interface Frame {
  readonly event: RecordedEvent;
  write: RecordedEvent | undefined;
}

/** The write that may have caused a notification, given the frame before it on its characteristic. */
export function possibleCause(
  { time }: RecordedEvent,
  latestWrite: RecordedEvent | undefined,
  previous: Frame | undefined,
): RecordedEvent | undefined {
  const isFirstAfter = latestWrite !== undefined && (!previous || previous.event.time <= latestWrite.time);
  const window = isFirstAfter ? SLOW_ANSWER_WINDOW : ANSWER_WINDOW;
  const isSoonAfter = latestWrite !== undefined && time - latestWrite.time <= window;
  if (previous?.write && time - previous.event.time <= BURST_GAP) {
    const age = time - previous.write.time;
    if (age > LONGEST_ANSWER) return undefined;
    // A long answer, such as a history, goes on through other writes.
    if (!isSoonAfter || previous.event.time - previous.write.time > SLOW_ANSWER_WINDOW) return previous.write;
  }
  return isSoonAfter ? latestWrite : undefined;
}

/** The median time between two frames in a row that both count. */
function medianGap(frames: readonly Frame[], counts: (frame: Frame) => boolean): number | undefined {
  const gaps: number[] = [];
  let previous: Frame | undefined;
  for (const frame of frames) {
    if (previous && counts(previous) && counts(frame)) gaps.push(frame.event.time - previous.event.time);
    if (gaps.length === GAPS_SAMPLED) break;
    previous = frame;
  }
  return gaps.sort((a, b) => a - b)[Math.floor(gaps.length / 2)];
}

/** The time between the frames of a stream, if there may be one. */
function usualInterval(frames: readonly Frame[]): number | undefined {
  const unasked = medianGap(frames, ({ write }) => !write);
  if (unasked !== undefined) return unasked;
  // Under a frequent keep-alive, nearly every frame follows a write. But a poll's answers would all come promptly.
  const hasLateFrames = frames.some(({ event, write }) => write && event.time - write.time > BURST_GAP);
  const interval = medianGap(frames, () => true);
  return hasLateFrames && interval !== undefined && interval > BURST_GAP ? interval : undefined;
}

/** Goes through the frames in the order given, and unties each that keeps time with the stream before it. */
function extendStream(frames: readonly Frame[], interval: number) {
  let streamedAt: number | undefined;
  const errorOf = (frame: Frame | undefined) =>
    frame && streamedAt !== undefined
      ? Math.abs(Math.abs(frame.event.time - streamedAt) - interval)
      : Infinity;

  for (const [index, frame] of frames.entries()) {
    if (frame.write) {
      const error = errorOf(frame);
      const keepsTime =
        interval <= BURST_GAP
          ? error <= BURST_GAP
          : error <= JITTER * interval && error <= errorOf(frames[index + 1]);
      if (keepsTime) frame.write = undefined;
    }
    if (!frame.write) streamedAt = frame.event.time;
  }
}

/** A device that streams goes on doing so while it is written to. Those frames of one characteristic answer nothing. */
export function untieStream(frames: readonly Frame[]): void {
  const interval = usualInterval(frames);
  if (interval === undefined || frames.every(({ write }) => !write)) return;
  extendStream(frames, interval);
  extendStream(frames.toReversed(), interval);
}
