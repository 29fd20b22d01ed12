import { inRange } from '../core/validate.js';
import type { FieldReader } from './fields.js';

/** A wheel's or a crank's running count. */
export interface Revolutions {
  readonly count: number;
  /** When the last turn ended, in ms on the sensor's clock. */
  readonly time: number;
  /** The time at which that clock returns to 0. */
  readonly timeWrapsAt: number;
}

/** A speed and cadence measurement, or a power measurement. */
export interface CyclingCounters {
  readonly wheel: Revolutions | null;
  readonly crank: Revolutions | null;
}

// A count that restarts from high up looks like one that wrapped, but gives a rate that no rider reaches.
const MAX_RPM = 400;
const MAX_METRES_PER_SECOND = 100;

export function readRevolutions(read: FieldReader, countSize: number, ticksPerSecond: number): Revolutions {
  const tick = 1000 / ticksPerSecond;
  return { count: read.uint(countSize), time: read.uint(2) * tick, timeWrapsAt: 0x10000 * tick };
}

function perSecond(before: Revolutions | null | undefined, after: Revolutions | null, countBits: number) {
  if (!before || !after) return null;
  const ms = (after.time - before.time + after.timeWrapsAt) % after.timeWrapsAt;
  // Signed, so that a count that went back, as after a restart, is not taken for one that wrapped.
  const turns = ((after.count - before.count) << (32 - countBits)) >> (32 - countBits);
  return ms > 0 && turns >= 0 ? (turns * 1000) / ms : null;
}

/**
 * The cadence between two measurements, in rpm. Null if the crank has not finished a turn between them, or its
 * count has restarted.
 */
export function cyclingCadence(
  previous: CyclingCounters | undefined,
  current: CyclingCounters,
): number | null {
  const rate = perSecond(previous?.crank, current.crank, 16);
  if (rate === null || rate * 60 > MAX_RPM) return null;
  return rate * 60;
}

/**
 * The speed between two measurements, in m/s, for a wheel whose `circumference` is in metres. Null if the wheel
 * has not finished a turn between them, or its count has restarted.
 */
export function cyclingSpeed(
  previous: CyclingCounters | undefined,
  current: CyclingCounters,
  circumference: number,
): number | null {
  inRange('The circumference in metres', circumference, 0.01, 10);
  const rate = perSecond(previous?.wheel, current.wheel, 32);
  if (rate === null || rate * circumference > MAX_METRES_PER_SECOND) return null;
  return rate * circumference;
}
