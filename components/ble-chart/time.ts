import { formatDate } from '../format/dates.js';
import type { History } from './history.js';

const MINUTE = 60_000;
export const DAY = 86_400_000;
/** The shortest time axis, in ms. */
const MIN_SPAN = 10_000;

/** The two ends of the time axis. */
export interface TimeRange {
  readonly from: number;
  readonly to: number;
}

/** The times in view: the last `duration` ms, or everything. */
export function timeRangeOf({ firstTime, lastTime }: History, duration = Infinity): TimeRange {
  const from = Math.max(firstTime, lastTime - duration);
  return { from, to: Math.max(lastTime, from + Math.min(duration, MIN_SPAN)) };
}

/** A time of day, with seconds if `step` ms is under a minute, and with the date if the chart's `span` is over a day. */
export function formatTime(language: string, time: number, span: number, step = 0): string {
  const options: Intl.DateTimeFormatOptions = {};
  if (span > DAY) {
    options.month = 'short';
    options.day = 'numeric';
  }
  if (step < DAY) {
    options.hour = 'numeric';
    options.minute = '2-digit';
  }
  if (step < MINUTE) options.second = '2-digit';
  return formatDate(language, time, options);
}
