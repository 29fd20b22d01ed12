import { clamp } from '../../drivers/core/clamp.js';
import type { History } from './history.js';
import type { TimeRange } from './time.js';

/** A pointer stays at its share of the axis as the lines move under it; the keys stay at a time. */
export type Cursor = { readonly share: number } | { readonly time: number };

/** The row to read out, and the time at which to draw the cursor's line. */
export interface Moment {
  readonly row: number;
  readonly time: number;
}

/** The rows that a key moves by, as a share of those in view. An arrow moves at least one. */
const KEY_STEPS = new Map([
  ['ArrowLeft', -0.01],
  ['ArrowDown', -0.01],
  ['ArrowRight', 0.01],
  ['ArrowUp', 0.01],
  ['PageDown', -0.1],
  ['PageUp', 0.1],
  ['Home', -1],
  ['End', 1],
]);

/** Where a time is along the axis, from 0 to 1. */
export function shareOf(time: number, { from, to }: TimeRange): number {
  return clamp((time - from) / (to - from));
}

/** The nearest reading, unless the cursor is in a gap. */
export function momentAt(history: History, { from, to }: TimeRange, cursor: Cursor): Moment {
  const time = 'time' in cursor ? Math.max(from, cursor.time) : from + cursor.share * (to - from);
  const row = history.rowAt(time);
  const rowTime = history.timeAt(row);
  const isLast = row >= history.length - 1;

  if (history.isEmpty(row)) {
    if (!isLast && time > rowTime) return { row, time };
    // A gap's row has the time of the reading that it follows.
    if (row > 0 && history.timeAt(row - 1) === rowTime) return { row: row - 1, time: rowTime };
    return { row, time: rowTime };
  }
  const nextTime = history.timeAt(row + 1);
  if (!isLast && nextTime - time < time - rowTime) return { row: row + 1, time: nextTime };
  return { row, time: rowTime };
}

/** The time that a key moves the cursor to, or undefined for another key. */
export function timeAfterKey(
  history: History,
  range: TimeRange,
  time: number,
  key: string,
): number | undefined {
  const share = KEY_STEPS.get(key);
  if (share === undefined) return undefined;
  const first = history.rowAt(range.from);
  const last = history.length - 1;
  const direction = Math.sign(share);
  const distance = Math.ceil(Math.abs(share) * (history.length - first));
  const limit = direction > 0 ? last : first;
  let row = clamp(history.rowAt(time) + direction * distance, first, last);
  // Rows can share a time.
  while (history.timeAt(row) === time && row !== limit) row += direction;
  return history.timeAt(row);
}
