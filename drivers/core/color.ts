import { BleError } from './errors.js';

export type Rgb = [red: number, green: number, blue: number];

/** Reads a hex colour such as `#F80` or `ff8800`, and gives `#rrggbb`, or undefined. */
export function parseColor(text: string): string | undefined {
  const digits = /^#?([\da-f]{3}|[\da-f]{6})$/i.exec(text?.trim?.())?.[1];
  return digits && `#${digits.length > 3 ? digits : digits.replace(/./g, '$&$&')}`.toLowerCase();
}

/** The three bytes of a hex colour. Anything else throws `invalid-value`. */
export function hexToRgb(color: string): Rgb {
  const hex = parseColor(color);
  if (!hex) throw new BleError('invalid-value', `"${color}" is not a color. Use #rrggbb.`);
  return [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16)) as Rgb;
}

export const rgbToHex = (rgb: readonly number[]): string =>
  `#${rgb.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
