import { BleError } from './errors.js';

/** Returns `value` if it is a number in the range, and otherwise throws `invalid-value`. */
export function inRange(what: string, value: number, min: number, max: number): number {
  if (typeof value === 'number' && value >= min && value <= max) return value;
  throw new BleError('invalid-value', `${what} must be a number from ${min} to ${max}, not ${value}.`);
}

/** Returns `value` if it is one of the choices, and otherwise throws `invalid-value`. */
export function oneOf<Value>(what: string, value: Value, choices: readonly Value[]): Value {
  if (choices.includes(value)) return value;
  const given = JSON.stringify(value);
  throw new BleError('invalid-value', `${what} must be one of ${JSON.stringify(choices)}, not ${given}.`);
}
