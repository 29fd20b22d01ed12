import type { BleError } from './errors.js';

/** How far a value can be trusted to be what the device holds now. Times are in ms since the epoch. */
export interface Freshness {
  /**
   * - `live`: reported on this link and, if it is streamed, recently.
   * - `stale`: no longer to be trusted, for the `reason` given.
   * - `assumed`: set by the driver, and not confirmed by the device.
   * - `unknown`: never reported.
   */
  readonly state: 'live' | 'stale' | 'assumed' | 'unknown';
  /** When it was last reported, changed or not. */
  readonly reportedAt?: number;
  /** When the device says that it measured it, if it says. */
  readonly measuredAt?: number;
  /** When time alone will make it stale. */
  readonly expiresAt?: number;
  /**
   * - `link`: it came on a link that has ended.
   * - `overdue`: a newer one should have come by now, or the device had stored it.
   * - `refused`: frames arrive and cannot be decoded. An `unknown` value can have this reason too.
   */
  readonly reason?: 'link' | 'overdue' | 'refused';
  /** Why the latest frame was refused, and what it held. */
  readonly error?: BleError;
}

/** What is known of one value, be it a field of a driver's state or a characteristic. */
export interface Observation {
  /** False if nothing has been reported. */
  readonly hasValue: boolean;
  /** Whether it came on a link that is still up. */
  readonly isFromThisLink: boolean;
  readonly reportedAt?: number;
  readonly measuredAt?: number;
  readonly assumed?: boolean;
  /** Why the latest frame on this link was refused, if it was. */
  readonly refusal?: BleError;
  /** For a streamed value, the time in ms after which it is overdue. A held value has none. */
  readonly staleAfter?: number;
}

/** A value that is dated this much before it arrived is from the device's memory. Less may be a clock that is off. */
const STORED_AGE = 60_000;

/** The one rule for freshness. It keeps no state, and reads no clock if it is given `now`. */
export function judgeFreshness(observation: Observation, now = Date.now()): Freshness {
  const { hasValue, isFromThisLink, reportedAt, measuredAt, assumed, refusal, staleAfter } = observation;
  if (!hasValue) {
    return refusal ? { state: 'unknown', reason: 'refused', error: refusal } : { state: 'unknown' };
  }

  const times = { reportedAt, measuredAt };
  if (refusal) return { state: 'stale', ...times, reason: 'refused', error: refusal };
  if (!isFromThisLink) return { state: 'stale', ...times, reason: 'link' };
  if (assumed) return { state: 'assumed', ...times };
  if (reportedAt === undefined) return { state: 'live', ...times };

  const wasStored = measuredAt !== undefined && reportedAt - measuredAt >= STORED_AGE;
  if (wasStored) return { state: 'stale', ...times, reason: 'overdue' };
  if (staleAfter === undefined || staleAfter === Infinity) return { state: 'live', ...times };
  // The distance either way, so that a clock that is set back cannot keep a value live.
  if (Math.abs(now - reportedAt) >= staleAfter) return { state: 'stale', ...times, reason: 'overdue' };
  return { state: 'live', ...times, expiresAt: reportedAt + staleAfter };
}
