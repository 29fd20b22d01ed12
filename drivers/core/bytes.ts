import { inRange } from './validate.js';

/** Bytes in any of the forms that people hold them in. */
export type Bytes = ArrayBuffer | ArrayBufferView | readonly number[];

/**
 * Copies exactly the viewed bytes, so that neither a larger buffer nor a later change goes on the air. Anything
 * but bytes is refused, where a typed array would turn 50 into fifty zeros and [256] into one.
 */
export function copyBytes(bytes: unknown): Uint8Array<ArrayBuffer> {
  const { buffer = bytes, byteOffset, byteLength } = Object(bytes) as Partial<ArrayBufferView>;
  return byteLength === undefined
    ? Uint8Array.from(Array.isArray(bytes) ? (bytes as number[]) : [NaN], (byte) =>
        inRange('A byte', byte % 1 ? NaN : byte, 0, 255),
      )
    : new Uint8Array(buffer as ArrayBuffer, byteOffset, byteLength).slice();
}

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

export const toHex = (bytes: Bytes, separator = ''): string =>
  Array.from(copyBytes(bytes), (byte) => byte.toString(16).padStart(2, '0')).join(separator);

/** Devices often pad a string with NULs. */
export const decodeText = (view: DataView): string => new TextDecoder().decode(view).split('\0')[0]!;

export const encodeText = (text: string): Uint8Array<ArrayBuffer> => new TextEncoder().encode(text);
