import { copyBytes, decodeText, encodeText, viewOf, type Bytes } from '../core/bytes.js';
import { BleError, isBleError } from '../core/errors.js';
import { inRange } from '../core/validate.js';
import { decodeUtf16 } from './unicode.js';
import { decimal, FieldReader, hasBit, littleEndian, shortestFloat32 } from './fields.js';
import { medicalFloatBytes, readMedicalFloat } from './medical-float.js';
import { checkSize } from './strict.js';
import { unitSymbol } from './unit-symbols.js';

// prettier-ignore
const FORMATS = [
  'boolean',
  'uint2', 'uint4', 'uint8', 'uint12', 'uint16', 'uint24', 'uint32', 'uint48', 'uint64', 'uint128',
  'sint8', 'sint12', 'sint16', 'sint24', 'sint32', 'sint48', 'sint64', 'sint128',
  'float32', 'float64', 'sfloat', 'float', 'duint16', 'utf8', 'utf16', 'struct',
] as const;

// prettier-ignore
const INTEGER_BITS: Partial<Record<(typeof FORMATS)[number], number>> = {
  uint2: 2, uint4: 4, uint8: 8, uint12: 12, uint16: 16, uint24: 24, uint32: 32, uint48: 48, uint64: 64, uint128: 128,
  sint8: 8, sint12: 12, sint16: 16, sint24: 24, sint32: 32, sint48: 48, sint64: 64, sint128: 128,
};

const FLOAT32_MAX = 3.4028235e38;

/** What a characteristic's Presentation Format descriptor, 2904, says of its value. */
export interface PresentationFormat {
  /** Null for a format that is not assigned, whose value is then bytes. */
  readonly format: (typeof FORMATS)[number] | null;
  /** The power of ten that an integer is multiplied by. */
  readonly exponent: number;
  /** A symbol such as `°C`. Undefined if there is no unit, or it has no symbol here. */
  readonly unit: string | undefined;
  /** The unit's assigned number. */
  readonly unitCode: number;
  readonly namespace: number;
  /** Tells apart characteristics that share a UUID. */
  readonly description: number;
}

/** An integer is a `bigint` only where a number could not hold it exactly. */
export type PresentedValue = boolean | number | bigint | string | readonly number[] | Uint8Array | null;

type Layout = Pick<PresentationFormat, 'format' | 'exponent'>;

interface Codec {
  decode(view: DataView): PresentedValue;
  encode(value: unknown): ArrayLike<number>;
}

function expect<Type>(value: unknown, type: 'boolean' | 'number' | 'string'): Type {
  if (typeof value === type) return value as Type;
  throw new BleError('invalid-value', `This characteristic takes a ${type}, not ${String(value)}.`);
}

function integer(signed: boolean, bits: number, exponent: number): Codec {
  const size = Math.ceil(bits / 8);
  const wrap = (raw: bigint) => (signed ? BigInt.asIntN(bits, raw) : BigInt.asUintN(bits, raw));
  return {
    decode(view) {
      checkSize(view, size);
      let raw = 0n;
      for (let at = size - 1; at >= 0; at--) raw = (raw << 8n) | BigInt(view.getUint8(at));
      const value = decimal(wrap(raw), exponent);
      return exponent || Number.isSafeInteger(value) ? value : wrap(raw);
    },
    encode(value) {
      const number = typeof value === 'bigint' ? Number(value) : expect<number>(value, 'number');
      const scaled = Math.round(number * 10 ** -exponent);
      let raw: bigint | undefined;
      if (typeof value === 'bigint' && exponent === 0) raw = value;
      else if (Number.isFinite(scaled)) raw = BigInt(scaled);
      if (raw === undefined || raw !== wrap(raw)) {
        const min = signed ? -(2 ** (bits - 1)) : 0;
        const [low, high] = [min, min + 2 ** bits - 1].map((end) => decimal(BigInt(end), exponent));
        throw new BleError('invalid-value', `The value must be from ${low} to ${high}, not ${number}.`);
      }
      const unsigned = BigInt.asUintN(bits, raw);
      return Array.from({ length: size }, (_, at) => Number((unsigned >> BigInt(8 * at)) & 0xffn));
    },
  };
}

const binaryFloat = (bits: 32 | 64): Codec => ({
  decode(view) {
    checkSize(view, bits / 8);
    const value = bits === 32 ? shortestFloat32(view.getFloat32(0, true)) : view.getFloat64(0, true);
    return Number.isNaN(value) ? null : value;
  },
  encode(value) {
    const number = expect<number>(value === null ? NaN : value, 'number');
    if (bits === 32 && Number.isFinite(number)) inRange('The value', number, -FLOAT32_MAX, FLOAT32_MAX);
    const bytes = new Uint8Array(bits / 8);
    if (bits === 32) viewOf(bytes).setFloat32(0, number, true);
    else viewOf(bytes).setFloat64(0, number, true);
    return bytes;
  },
});

const medicalFloat = (size: 2 | 4): Codec => ({
  decode(view) {
    checkSize(view, size);
    return readMedicalFloat(new FieldReader(view), size);
  },
  encode: (value) => medicalFloatBytes(expect<number>(value === null ? NaN : value, 'number'), size),
});

function codecOf({ format, exponent }: Layout): Codec {
  const bits = format === null ? undefined : INTEGER_BITS[format];
  if (format && bits) return integer(format.startsWith('s'), bits, exponent);
  switch (format) {
    case 'boolean':
      return {
        decode: (view) => hasBit(view.getUint8(0), 0),
        encode: (value) => [Number(expect(value, 'boolean'))],
      };
    case 'float32':
      return binaryFloat(32);
    case 'float64':
      return binaryFloat(64);
    case 'sfloat':
      return medicalFloat(2);
    case 'float':
      return medicalFloat(4);
    case 'duint16':
      return {
        decode: (view) => [view.getUint16(0, true), view.getUint16(2, true)],
        encode(pair) {
          if (!Array.isArray(pair) || pair.length !== 2) {
            throw new BleError('invalid-value', 'This characteristic takes an array of two numbers.');
          }
          return pair.flatMap((half: number) => littleEndian(inRange('Each number', half, 0, 0xffff), 2));
        },
      };
    case 'utf8':
      return { decode: decodeText, encode: (text) => encodeText(expect(text, 'string')) };
    case 'utf16':
      return {
        decode: decodeUtf16,
        encode: (text) =>
          expect<string>(text, 'string')
            .split('')
            .flatMap((unit) => littleEndian(unit.charCodeAt(0), 2)),
      };
    default:
      return { decode: copyBytes, encode: copyBytes };
  }
}

function decoding<Value>(bytes: Bytes, decode: (view: DataView) => Value): Value {
  try {
    return decode(viewOf(copyBytes(bytes)));
  } catch (cause) {
    if (isBleError(cause) && cause.code === 'malformed') throw cause;
    throw new BleError('malformed', undefined, { cause });
  }
}

/** Decodes the descriptor itself. */
export const decodePresentationFormat = (descriptor: Bytes): PresentationFormat =>
  decoding(descriptor, (view) => ({
    format: FORMATS[view.getUint8(0) - 1] ?? null,
    exponent: view.getInt8(1),
    unit: unitSymbol(view.getUint16(2, true)),
    unitCode: view.getUint16(2, true),
    namespace: view.getUint8(4),
    description: view.getUint16(5, true),
  }));

/** Decodes a characteristic's value as its descriptor says. The result is in the descriptor's unit. */
export const decodePresentedValue = (bytes: Bytes, format: Layout): PresentedValue =>
  decoding(bytes, codecOf(format).decode);

/** Encodes a value as a descriptor says, rounding it to the format's resolution. */
export const encodePresentedValue = (value: PresentedValue, format: Layout): Uint8Array =>
  Uint8Array.from(codecOf(format).encode(value));
