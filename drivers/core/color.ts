import { BleError } from './errors.js';

export type Rgb = [red: number, green: number, blue: number];

/** Reads a hex colour such as `#F80` or `ff8800`, and gives `#rrggbb`, or undefined. */
export function parseColor(text: string): string | undefined {
  if (typeof text !== 'string') return undefined;
  const digits = /^#?([\da-f]{3}|[\da-f]{6})$/.exec(text.trim().toLowerCase())?.[1];
  if (!digits) return undefined;
  const isShort = digits.length === 3;
  return `#${isShort ? digits.replace(/./g, (digit) => digit + digit) : digits}`;
}

/** The three bytes of a hex colour. Anything else throws `invalid-value`. */
export function hexToRgb(color: string): Rgb {
  const hex = parseColor(color);
  if (!hex) throw new BleError('invalid-value', `"${color}" is not a color. Use #rrggbb.`);
  const byteAt = (index: number) => parseInt(hex.slice(index, index + 2), 16);
  return [byteAt(1), byteAt(3), byteAt(5)];
}

export const rgbToHex = (rgb: readonly number[]): string =>
  `#${rgb.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
