import { defineCharacteristic, type Characteristic } from '../core/characteristic.js';
import { inRange } from '../core/validate.js';
import { decimal, FieldReader, littleEndian } from './fields.js';
import { checkSize, looksLikeAnotherNumber, outOfRange, wrongLayout } from './strict.js';

/** One integer and its power of ten. The limits and `unknown` are raw values. */
export interface QuantityLayout {
  size: number;
  signed?: boolean;
  exponent?: number;
  min?: number;
  max?: number;
  unknown?: number;
  /** From here up a value is allowed but far-fetched, so bytes that look like text or a float are taken to be one. */
  unlikelyFrom?: number;
}

export interface Range {
  readonly min: number;
  readonly max: number;
}

/** A characteristic that is one number. At run time it also has its `range`, for the registry. */
export function defineQuantity<Value extends number | null = number>(
  service: number,
  uuid: number,
  layout: QuantityLayout,
): Characteristic<Value> {
  const { size, signed, exponent = 0, unknown, unlikelyFrom = Infinity } = layout;
  const span = 256 ** size;
  const lowest = signed ? -span / 2 : 0;
  const { min = lowest, max = lowest + span - 1 } = layout;
  const range: Range = { min: decimal(min, exponent), max: decimal(max, exponent) };

  function decode(view: DataView) {
    checkSize(view, size);
    const read = new FieldReader(view);
    const raw = signed ? read.int(size) : read.uint(size);
    if (raw === unknown) return null as Value;
    const value = decimal(raw, exponent);
    const isOutOfRange = raw < min || raw > max;
    if ((isOutOfRange || raw >= unlikelyFrom) && looksLikeAnotherNumber(view)) {
      throw wrongLayout(view, 'is out of range');
    }
    if (isOutOfRange) throw outOfRange(value);
    return value as Value;
  }

  function encode(value: Value) {
    if (value === null && unknown !== undefined) return Uint8Array.from(littleEndian(unknown, size));
    const checked = inRange('The value', value as number, range.min, range.max);
    return Uint8Array.from(littleEndian(Math.round(checked * 10 ** -exponent), size));
  }

  const init = { service, uuid, decode, encode, range };
  return defineCharacteristic<Value>(init);
}
