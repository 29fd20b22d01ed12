// The pieces that the standard values are built from. All of them are little-endian.
import { BleError } from '../core/errors.js';

/** Takes a value's fields in order. Reading past the end throws, which a characteristic reports as `malformed`. */
export class FieldReader {
  readonly #view: DataView;
  #at = 0;

  constructor(view: DataView) {
    this.#view = view;
  }

  get remaining(): number {
    return this.#view.byteLength - this.#at;
  }

  uint(size: number): number {
    let value = 0;
    for (let byte = 0; byte < size; byte++) value += this.#view.getUint8(this.#at + byte) * 256 ** byte;
    this.#at += size;
    return value;
  }

  int(size: number): number {
    const value = this.uint(size);
    return value < 256 ** size / 2 ? value : value - 256 ** size;
  }
}

export const littleEndian = (value: number, size: number): number[] =>
  Array.from({ length: size }, (_, byte) => Math.floor(value / 256 ** byte) & 0xff);

/** Multiplies by a power of ten with no binary noise: 4567 and -2 give 45.67. */
export const decimal = (digits: number | bigint, exponent: number): number => Number(`${digits}e${exponent}`);

/** Drops the noise of a unit conversion, so that 98.6 °F is 37 °C. */
export const tidy = (value: number): number => Number(value.toPrecision(12));

const FLOAT32_DIGITS = 9;

/** The shortest decimal that is the same float32, so that 21.3 is not 21.299999237060547. */
export function shortestFloat32(value: number): number {
  for (let digits = 1; digits <= FLOAT32_DIGITS; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return value;
}

export const hasBit = (bits: number, index: number): boolean => ((bits >> index) & 1) === 1;

/** One boolean for each name, from bit 0 up. */
export const namedBits = <Name extends string>(bits: number, names: readonly Name[]) =>
  Object.fromEntries(names.map((name, index) => [name, hasBit(bits, index)])) as Readonly<
    Record<Name, boolean>
  >;

/** Where a name stands in its list. Throws `invalid-value` if it is not there. */
export function indexIn(what: string, names: readonly string[], name: string): number {
  if (names.includes(name)) return names.indexOf(name);
  throw new BleError('invalid-value', `Use a ${what} of: ${names.join(', ')}.`);
}

/** In °C. A reading below it is a fault or a marker. */
export const ABSOLUTE_ZERO = -273.15;
