import { BleError } from './errors.js';

/** Returns `value` if it is a number in the range, and otherwise throws `invalid-value`. */
export function inRange(what: string, value: number, min: number, max: number): number {
  if (typeof value === 'number' && value >= min && value <= max) return value;
  throw new BleError('invalid-value', `${what} must be a number from ${min} to ${max}, not ${value}.`);
}
