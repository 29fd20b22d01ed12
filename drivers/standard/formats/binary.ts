// The formats of a fixed size.
import { copyBytes, viewOf } from '../../core/bytes.js';
import { FieldReader, littleEndian, shortestFloat32 } from '../fields.js';
import { applyScale, refuseValue, removeScale, toNumber, type Layout } from './layout.js';

const BITS_PER_BYTE = 8;
const FLOAT32_SIZE = 4;
/** How far from whole, as a share of its size, a number may be left by dividing it by the scale. */
const WHOLE_TOLERANCE = 1e-13;

const BOOLEANS = new Map<unknown, boolean>([
  [true, true],
  [1, true],
  ['1', true],
  ['true', true],
  ['on', true],
  [false, false],
  [0, false],
  ['0', false],
  ['false', false],
  ['off', false],
]);

interface NumberType {
  readonly name: string;
  readonly size: number;
  readonly isLittleEndian: boolean;
}

function integer({ name, size, isLittleEndian }: NumberType, isSigned: boolean, scale: number): Layout {
  const count = 2 ** (size * BITS_PER_BYTE);
  const min = isSigned ? -count / 2 : 0;
  const max = min + count - 1;

  function expected() {
    const ends = [applyScale(min, scale), applyScale(max, scale)];
    const range = `from ${Math.min(...ends)} to ${Math.max(...ends)}`;
    return scale === 1 ? `a whole number ${range}` : `a multiple of ${Math.abs(scale)} ${range}`;
  }

  return {
    size,
    decode(view) {
      const bytes = copyBytes(view);
      const reader = new FieldReader(viewOf(isLittleEndian ? bytes : bytes.reverse()));
      return applyScale(isSigned ? reader.int(size) : reader.uint(size), scale);
    },
    encode(value) {
      const exact = toNumber(name, value) / scale;
      const raw = Math.round(exact);
      const isWhole = Math.abs(exact - raw) <= Math.abs(raw) * WHOLE_TOLERANCE;
      if (!isWhole || raw < min || raw > max) throw refuseValue(name, expected(), value);
      const bytes = Uint8Array.from(littleEndian(raw, size));
      return isLittleEndian ? bytes : bytes.reverse();
    },
  };
}

function float({ name, size, isLittleEndian }: NumberType, scale: number): Layout {
  const isSingle = size === FLOAT32_SIZE;
  return {
    size,
    decode(view) {
      const raw = isSingle
        ? shortestFloat32(view.getFloat32(0, isLittleEndian))
        : view.getFloat64(0, isLittleEndian);
      return Number.isFinite(raw) ? applyScale(raw, scale) : null;
    },
    encode(value) {
      const raw = removeScale(toNumber(name, value), scale);
      if (!Number.isFinite(isSingle ? Math.fround(raw) : raw)) {
        throw refuseValue(name, 'a number that it can hold', value);
      }
      const bytes = new Uint8Array(size);
      if (isSingle) viewOf(bytes).setFloat32(0, raw, isLittleEndian);
      else viewOf(bytes).setFloat64(0, raw, isLittleEndian);
      return bytes;
    },
  };
}

/** The layout of a format such as `int16be`. */
export function binaryNumber(name: string, scale: number): Layout {
  const bits = Number(name.replace(/\D/g, ''));
  const type = { name, size: bits / BITS_PER_BYTE, isLittleEndian: !name.endsWith('be') };
  return name.startsWith('float') ? float(type, scale) : integer(type, name.startsWith('int'), scale);
}

export const bool: Layout = {
  size: 1,
  decode: (view) => view.getUint8(0) !== 0,
  encode(value) {
    const isOn = BOOLEANS.get(typeof value === 'string' ? value.trim().toLowerCase() : value);
    if (isOn === undefined) throw refuseValue('bool', 'true or false, 1 or 0, or on or off', value);
    return Uint8Array.of(Number(isOn));
  },
};
