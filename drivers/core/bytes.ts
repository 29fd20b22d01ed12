import { BleError } from './errors.js';

/** Bytes in any of the forms that people hold them in. */
export type Bytes = ArrayBuffer | ArrayBufferView | readonly number[];

const MAX_BYTE = 255;

function checkByte(byte: unknown): number {
  if (typeof byte === 'number' && Number.isInteger(byte) && byte >= 0 && byte <= MAX_BYTE) return byte;
  throw new BleError('invalid-value', `A byte must be a whole number from 0 to 255, not ${String(byte)}.`);
}

/** Not `instanceof`, which fails for a buffer from another frame or from a test runner's sandbox. */
const isBuffer = (value: unknown): value is ArrayBuffer =>
  (value as Partial<ArrayBuffer> | undefined)?.byteLength !== undefined;

/**
 * Copies exactly the viewed bytes, so that neither a larger buffer nor a later change is sent. Anything but bytes
 * is refused, where a typed array would turn 50 into fifty zeros and [256] into one.
 */
export function copyBytes(bytes: unknown): Uint8Array<ArrayBuffer> {
  if (ArrayBuffer.isView(bytes)) {
    return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength).slice();
  }
  if (Array.isArray(bytes)) return Uint8Array.from(bytes, checkByte);
  if (isBuffer(bytes)) return new Uint8Array(bytes).slice();
  throw new BleError(
    'invalid-value',
    'Bytes must be a Uint8Array, an ArrayBuffer or an array of numbers, such as [1].',
  );
}

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

export const toHex = (bytes: Bytes, separator = ''): string =>
  Array.from(copyBytes(bytes), (byte) => byte.toString(16).padStart(2, '0')).join(separator);

// Jest's jsdom hides `TextDecoder` and `TextEncoder`, and leaves Node's `Buffer`.

/** Reads UTF-8. Bytes that are not become U+FFFD. */
export function decodeUtf8(bytes: ArrayBufferView): string {
  const { TextDecoder, Buffer } = globalThis;
  return TextDecoder ? new TextDecoder().decode(bytes) : Buffer.from(copyBytes(bytes)).toString();
}

/** Reads UTF-8 up to the first NUL, since devices often pad a string with them. */
export function decodeText(view: DataView): string {
  const [text = ''] = decodeUtf8(view).split('\0');
  return text;
}

export function encodeText(text: string): Uint8Array<ArrayBuffer> {
  const { TextEncoder, Buffer } = globalThis;
  return copyBytes(TextEncoder ? new TextEncoder().encode(text) : Buffer.from(text));
}
