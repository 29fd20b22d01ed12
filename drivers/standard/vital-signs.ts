import { outOfRange } from './strict.js';

/** In beats a minute. */
const FASTEST_PULSE = 400;

/** Refuses a number that cannot be. An infinity says that the value is beyond the sensor's range, and stands. */
export function checkUpTo(value: number | null, max: number): number | null {
  if (value === null || !Number.isFinite(value) || (value >= 0 && value <= max)) return value;
  throw outOfRange(value);
}

/** A pulse comes beside the main reading, so one that cannot be is null, and does not cost the frame. */
export const possiblePulse = (bpm: number | null): number | null =>
  bpm !== null && bpm > 0 && bpm <= FASTEST_PULSE ? bpm : null;
