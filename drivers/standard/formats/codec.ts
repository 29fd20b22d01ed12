import { BleError } from '../../core/errors.js';
import { binaryNumber, bool } from './binary.js';
import { refuseFrame, type Layout } from './layout.js';
import { FORMATS, type Format, type FormatOptions } from './names.js';
import { parsePrintedNumber } from './printed.js';
import { hex, json, number, numbers, readText, text } from './text.js';

export interface FormatCodec {
  /** Throws `malformed`, saying what was expected. A reading that the device marks as failed is `null`. */
  decode(view: DataView): unknown;
  /** Takes the value, or an attribute's text for it. Any bytes before the offset are zeros. Throws `invalid-value`. */
  encode(value: unknown): Uint8Array;
  /** Puts what `encode` gave into a copy of the device's frame. Only a codec with an offset has it. */
  overlay?(encoded: Uint8Array, frame: Uint8Array): Uint8Array;
}

/** No attribute is longer than 512 bytes. */
const MAX_OFFSET = 511;

const UNSCALED: Partial<Record<Format, Layout>> = { bool, text, hex };
const SCALED: Partial<Record<Format, (scale: number) => Layout>> = { number, numbers, json };

const invalid = (message: string) => new BleError('invalid-value', message);

function layoutOf(format: Format, scale: number): Layout {
  if (!FORMATS.includes(format)) {
    const known = FORMATS.filter((name) => !name.endsWith('be')).join(', ');
    throw invalid(`"${format}" is not a format. Use one of ${known}. Add be for big-endian, as in int16be.`);
  }
  if (!Number.isFinite(scale) || scale === 0) {
    throw invalid(`The scale must be a number other than 0, not ${scale}.`);
  }
  const unscaled = UNSCALED[format];
  if (unscaled && scale !== 1) throw invalid(`The format ${format} has no number to scale.`);
  return unscaled ?? SCALED[format]?.(scale) ?? binaryNumber(format, scale);
}

/** Whether the whole frame is a number as text, as a sketch's `setValue("23.5")` sends it. */
function isPrintedNumber(view: DataView): boolean {
  // A NUL would end the text early, and 32 00 is an ordinary 50.
  if (new Uint8Array(view.buffer, view.byteOffset, view.byteLength).includes(0)) return false;
  return parsePrintedNumber(readText(view)?.trim() ?? '') !== undefined;
}

/** The one codec behind `format`, `offset` and `scale`. Throws `invalid-value` if they make no sense. */
export function formatCodec({ format, offset, scale = 1 }: FormatOptions): FormatCodec {
  if (format === undefined) throw invalid('An offset or a scale needs a format, such as uint8.');
  const layout = layoutOf(format, scale);
  const start = offset ?? 0;
  if (!Number.isInteger(start) || start < 0 || start > MAX_OFFSET) {
    throw invalid(`The offset must be a whole number from 0 to ${MAX_OFFSET}, not ${start}.`);
  }
  const { size } = layout;
  const needed = start + (size ?? 0);
  const length = needed === 1 ? '1 byte' : `${needed} bytes`;

  const codec: FormatCodec = {
    decode(view) {
      if (view.byteLength < needed) {
        throw start > 0
          ? refuseFrame(`${format} at offset ${start}`, `at least ${length}`)
          : refuseFrame(format, length);
      }
      // A longer frame may be a struct. But "23.5" must not be read as 50, nor "0" as true.
      const couldBeText = size !== undefined && (view.byteLength > size || format === 'bool');
      if (offset === undefined && couldBeText && isPrintedNumber(view)) {
        throw refuseFrame(format, `${length}, not a number as text. Use the format number`);
      }
      return layout.decode(
        new DataView(view.buffer, view.byteOffset + start, size ?? view.byteLength - start),
      );
    },
    encode: (value) => Uint8Array.from([...new Uint8Array(start), ...layout.encode(value)]),
  };
  if (offset === undefined) return codec;
  return {
    ...codec,
    overlay(encoded, frame) {
      const after = size === undefined ? [] : frame.subarray(needed);
      const bytes = Uint8Array.from([...encoded, ...after]);
      bytes.set(frame.subarray(0, start));
      return bytes;
    },
  };
}
