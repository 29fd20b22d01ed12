// What the binary and the text formats share.
import { BleError } from '../../core/errors.js';

/** One format at one scale. It sees only the value's own bytes. */
export interface Layout {
  /** In bytes. Without it the value takes the rest of the frame. */
  readonly size?: number;
  decode(view: DataView): unknown;
  encode(value: unknown): Uint8Array;
}

/** A double holds this many decimal digits exactly. Any beyond them are the noise of binary arithmetic. */
const EXACT_DIGITS = 15;
const MAX_SHOWN_CHARACTERS = 40;
const NUMERAL = /^([+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?|0x[\da-f]+|0b[01]+)$/i;

/** Adding 0 turns -0 into 0. */
const withoutNoise = (value: number) => Number(value.toPrecision(EXACT_DIGITS)) + 0;

export const applyScale = (raw: number, scale: number): number =>
  scale === 1 ? raw : withoutNoise(raw * scale);

export const removeScale = (value: number, scale: number): number =>
  scale === 1 ? value : withoutNoise(value / scale);

function show(value: unknown): string {
  if (typeof value === 'string') {
    const more = value.length > MAX_SHOWN_CHARACTERS ? '…' : '';
    return `"${value.slice(0, MAX_SHOWN_CHARACTERS)}${more}"`;
  }
  if (Array.isArray(value)) return 'this list';
  return typeof value === 'object' && value !== null ? 'this object' : String(value);
}

export const refuseValue = (format: string, expected: string, value: unknown): BleError =>
  new BleError('invalid-value', `The format ${format} takes ${expected}, not ${show(value)}.`);

export const refuseFrame = (format: string, expected: string): BleError =>
  new BleError('malformed', `The format ${format} expects ${expected}.`);

/** Takes a number, a boolean, or either as an attribute's text. */
export function toNumber(format: string, value: unknown): number {
  const given = typeof value === 'string' ? value.trim() : value;
  if (given === true || given === 'true') return 1;
  if (given === false || given === 'false') return 0;
  const number = typeof given === 'string' && NUMERAL.test(given) ? Number(given) : given;
  if (typeof number === 'number' && Number.isFinite(number)) return number;
  const error = refuseValue(format, 'a number', value);
  if (typeof value === 'string') error.message += ' To send words, use the format text.';
  throw error;
}
