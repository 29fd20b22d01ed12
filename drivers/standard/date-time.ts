import type { FieldReader } from './fields.js';

const FIRST_YEAR = 1582;

// A device's clock has no time zone, so UTC serves only to do the calendar's arithmetic.
const withoutZone = (ms: number) => new Date(ms).toISOString().slice(0, -5);

/** Reads a Date Time as `2024-03-09T08:30:00`. Null if the date is not known, or is one that no calendar has. */
export function readDateTime(read: FieldReader): string | null {
  const year = read.uint(2);
  const [month, day, ...clock] = Array.from({ length: 5 }, () => String(read.uint(1)).padStart(2, '0'));
  const time = `${year}-${month}-${day}T${clock.join(':')}`;
  const ms = Date.parse(`${time}Z`);
  return year >= FIRST_YEAR && !isNaN(ms) && withoutZone(ms) === time ? time : null;
}

export const addToDateTime = (time: string, ms: number): string => withoutZone(Date.parse(`${time}Z`) + ms);
