import { BleError } from './errors.js';

/** Bytes in any of the forms that people hold them in. */
export type Bytes = ArrayBuffer | ArrayBufferView | readonly number[];

/** Copies exactly the viewed bytes, so that neither a larger buffer nor a later change goes on the air. */
export const copyBytes = (bytes: Bytes): Uint8Array<ArrayBuffer> =>
  ArrayBuffer.isView(bytes)
    ? new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength).slice()
    : new Uint8Array(bytes as ArrayBuffer).slice();

/** Copies bytes that a user gave. A typed array would turn 50 into fifty zeros, and [256] into one. */
export function checkedBytes(value: unknown): Uint8Array<ArrayBuffer> {
  const isBytes = Array.isArray(value)
    ? value.every((item: number) => item === (item & 0xff))
    : (value as ArrayBuffer | undefined)?.byteLength !== undefined;
  if (!isBytes) throw new BleError('invalid-value', 'Give bytes: numbers from 0 to 255.');
  return copyBytes(value as Bytes);
}

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

export const toHex = (bytes: Bytes, separator = ''): string =>
  Array.from(copyBytes(bytes), (byte) => byte.toString(16).padStart(2, '0')).join(separator);

/** Devices often pad a string with NULs. */
export const decodeText = (view: DataView): string => new TextDecoder().decode(view).replace(/\0[^]*/, '');

export const encodeText = (text: string): Uint8Array<ArrayBuffer> => new TextEncoder().encode(text);
