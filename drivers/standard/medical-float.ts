// IEEE 11073 numbers: a signed mantissa with a signed power of ten above it. FLOAT has 4 bytes and SFLOAT 2.
import { BleError } from '../core/errors.js';
import { decimal, littleEndian, type FieldReader } from './fields.js';

type Size = 2 | 4;

const signed = (value: number, bits: number) => (value << (32 - bits)) >> (32 - bits);

/** `infinity` is the mantissa that means infinity. Larger ones mean "not a number", "not at this resolution" and a reserved value. */
const layout = (size: Size) => ({
  bits: size * 6,
  exponentBits: size * 2,
  infinity: 2 ** (size * 6 - 1) - 2,
});

/** Null for the special values that are no number. `shift` adds to the power of ten, to change the unit. */
export function readMedicalFloat(read: FieldReader, size: Size, shift = 0): number | null {
  const { bits, exponentBits, infinity } = layout(size);
  const raw = read.uint(size);
  const mantissa = signed(raw, bits);
  const exponent = signed(raw >> bits, exponentBits);
  if (exponent || Math.abs(mantissa) < infinity) return decimal(mantissa, exponent + shift);
  return Math.abs(mantissa) === infinity ? mantissa * Infinity : null;
}

/** Uses the fewest decimals that hold the value, and rounds one that has more digits than fit. */
export function medicalFloatBytes(value: number, size: Size): number[] {
  const { bits, exponentBits, infinity } = layout(size);
  const pack = (mantissa: number, exponent: number) =>
    littleEndian((exponent << bits) | (mantissa & (2 ** bits - 1)), size);
  if (Number.isNaN(value)) return pack(infinity + 1, 0);
  if (!Number.isFinite(value)) return pack(Math.sign(value) * infinity, 0);

  const limit = 2 ** (exponentBits - 1);
  let best: number[] | undefined;
  for (let exponent = limit - 1; exponent >= -limit; exponent--) {
    const mantissa = Math.round(value / 10 ** exponent);
    if (Math.abs(mantissa) >= infinity) break;
    best = pack(mantissa, exponent);
    if (exponent <= 0 && decimal(mantissa, exponent) === value) break;
  }
  if (best) return best;
  throw new BleError('invalid-value', `${value} is too large for a ${size}-byte IEEE 11073 number.`);
}
