// Tells a standard value from the text or float that firmware often puts in its place.
import { copyBytes, decodeUtf8 } from '../core/bytes.js';
import { BleError, isBleError } from '../core/errors.js';
import { FieldReader, shortestFloat32 } from './fields.js';

/** Printable ASCII, then perhaps a line end, then perhaps NULs. */
const TEXT = /^([ -~]+)[\r\n]*\0*$/;
const NUMBER = /^ *[-+]?\d+([.,]\d*)? *$/;
/** Fewer printable bytes than this are too likely to be chance, unless they spell a number. */
const SHORTEST_WORD = 3;
/** In bytes, as firmware widens them. */
const WIDEST_INTEGER = 4;

/** The sizes of float that a sensor would send. Other bytes are not taken for a float. */
const SMALLEST_FLOAT = 0.1;
const LARGEST_FLOAT = 200_000;

/** What kind of text the bytes are, by the name of the format that reads it. */
function textFormat(view: DataView): 'number' | 'text' | undefined {
  const [, text] = TEXT.exec(decodeUtf8(view)) ?? [];
  if (text === undefined) return undefined;
  if (NUMBER.test(text)) return 'number';
  return text.length >= SHORTEST_WORD ? 'text' : undefined;
}

function asFloat(view: DataView): number | undefined {
  if (view.byteLength !== 4 && view.byteLength !== 8) return undefined;
  const value = view.byteLength === 4 ? shortestFloat32(view.getFloat32(0, true)) : view.getFloat64(0, true);
  return Math.abs(value) >= SMALLEST_FLOAT && Math.abs(value) <= LARGEST_FLOAT ? value : undefined;
}

/** The driver adds the bytes to the message. */
function refusal(problem: string, format?: string): BleError {
  const advice = format
    ? `Set format to "${format}" to read it.`
    : 'If it has a layout of its own, set format.';
  return new BleError('malformed', `The device's value ${problem}. ${advice}`);
}

/** The `malformed` error for a value that cannot be. */
export const outOfRange = (value: number): BleError => refusal(`would be ${value}, which is out of range`);

/** A `malformed` error. If the bytes look like text or a float it says that instead, and names their format. */
export function wrongLayout(view: DataView, problem: string): BleError {
  const format = textFormat(view);
  if (format) return refusal('is text, not the expected bytes', format);
  const float = asFloat(view);
  if (float !== undefined) return refusal(`looks like the float ${float}`, `float${view.byteLength * 8}`);
  return refusal(problem);
}

/** Whether the bytes spell a number, or are a float of a likely size. */
export const looksLikeAnotherNumber = (view: DataView): boolean =>
  textFormat(view) === 'number' || asFloat(view) !== undefined;

/** Text in a buffer, such as `char[8]`. Within an integer's width, or as one digit, it is more likely an integer. */
const isPaddedText = (view: DataView) =>
  view.byteLength > WIDEST_INTEGER && view.getUint8(1) !== 0 && textFormat(view) === 'number';

/**
 * Throws unless the first `size` bytes can be trusted to be the value. With exactly that many they always are, even
 * if they happen to be digits. With more, the rest must be zero or sign padding, or one stray byte that does not
 * make the whole into text or a float.
 */
export function checkSize(view: DataView, size: number): void {
  if (view.byteLength === size) return;
  if (view.byteLength < size) throw wrongLayout(view, 'is too short');

  if (isPaddedText(view)) throw wrongLayout(view, 'is text');

  const extra = copyBytes(view).subarray(size);
  const isNegative = view.getInt8(size - 1) < 0;
  if (extra.every((byte) => byte === 0)) return;
  if (isNegative && extra.every((byte) => byte === 0xff)) return;
  const isStrayByte = extra.length === 1 && !textFormat(view) && asFloat(view) === undefined;
  if (!isStrayByte) throw wrongLayout(view, 'is too long');
}

/**
 * The decoder of a measurement whose flags say which fields follow. Bytes after the last field are ignored, as the
 * standard asks, unless they complete a float. No true frame is text: printable bytes set a reserved flag.
 * `isLikely` tells a frame of four bytes from a float.
 */
export function measurementDecoder<Value>(
  readFields: (read: FieldReader) => Value,
  isLikely: (value: Value) => boolean = () => true,
): (view: DataView) => Value {
  return (view) => {
    if (textFormat(view)) throw wrongLayout(view, 'is text');
    const read = new FieldReader(view);
    let value: Value;
    try {
      value = readFields(read);
    } catch (error) {
      if (isBleError(error)) throw error;
      throw wrongLayout(view, 'is too short');
    }
    const mayBeFloat = view.byteLength === 4 && asFloat(view) !== undefined;
    if (mayBeFloat && (read.remaining > 0 || !isLikely(value))) throw wrongLayout(view, 'is a float');
    return value;
  };
}
