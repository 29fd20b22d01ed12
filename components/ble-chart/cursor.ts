import type { History } from './history.js';

/** The rows that a key moves by, as a share of those in view. An arrow moves at least one. */
const KEYS: Partial<Record<string, number>> = {
  ArrowLeft: -0.01,
  ArrowDown: -0.01,
  ArrowRight: 0.01,
  ArrowUp: 0.01,
  PageDown: -0.1,
  PageUp: 0.1,
  Home: -1,
  End: 1,
};

export type Window = readonly [from: number, to: number];

/** The shortest time axis, in ms. */
const MIN_SPAN = 10_000;

/** The times in view: the last `duration` ms, or everything. */
export function windowOf({ times, length }: History, duration: number): Window {
  const last = times[length - 1] ?? 0;
  const from = Math.max(times[0] ?? 0, duration > 0 ? last - duration : -Infinity);
  return [from, Math.max(last, from + (duration > 0 ? Math.min(duration, MIN_SPAN) : MIN_SPAN))];
}

/** The row to read out at a time, and where to draw the line: on the nearest reading, unless the time is in a gap. */
export function pointAt(history: History, time: number): [row: number, time: number] {
  const { times, length } = history;
  let row = history.rowAt(time);
  if (history.isEmpty(row)) {
    if (row < length - 1 && time > times[row]!) return [row, time];
    if (row && times[row - 1] === times[row]) row--;
  } else if (row < length - 1 && times[row + 1]! - time < time - times[row]!) row++;
  return [row, times[row]!];
}

/** The time that a key moves the readout to, or undefined for another key. */
export function timeAfterKey(
  history: History,
  [from]: Window,
  time: number,
  key: string,
): number | undefined {
  const share = KEYS[key];
  if (!share) return;
  const { times, length } = history;
  const first = history.rowAt(from);
  const step = Math.sign(share);
  const within = (row: number) => Math.max(first, Math.min(length - 1, row));
  let row = within(history.rowAt(time) + step * Math.ceil(Math.abs(share) * (length - first)));
  // Rows can share a time.
  while (times[row] === time && within(row + step) !== row) row += step;
  return times[row];
}
