// What `TextDecoder` would do with its options. Jest's jsdom has none.
import { decodeUtf8, toHex } from '../core/bytes.js';

/** The bytes that can begin a character of more than one. */
const FIRST_LEAD = 0xc2;
const LAST_LEAD = 0xf4;

const isContinuation = (byte: number) => (byte & 0xc0) === 0x80;

/** Where the whole characters end, in UTF-8 that may stop in the middle of one. */
export function endOfWholeCharacters(bytes: Uint8Array): number {
  const lastStart = bytes.findLastIndex((byte) => !isContinuation(byte));
  const lead = bytes[lastStart] ?? 0;
  if (lead < FIRST_LEAD || lead > LAST_LEAD) return bytes.length;
  // A lead byte has as many leading ones as its character has bytes.
  const size = lead.toString(2).indexOf('0');
  return lastStart + size > bytes.length ? lastStart : bytes.length;
}

/** Reads UTF-8 that arrives in parts. */
export class Utf8Decoder {
  #held: Uint8Array = new Uint8Array();

  /** With `stream`, a character that is not yet whole waits for the next call. */
  decode(part: Uint8Array, { stream = false } = {}): string {
    const bytes = Uint8Array.from([...this.#held, ...part]);
    const end = stream ? endOfWholeCharacters(bytes) : bytes.length;
    this.#held = bytes.subarray(end);
    return decodeUtf8(bytes.subarray(0, end));
  }
}

export function isUtf8(bytes: Uint8Array): boolean {
  try {
    decodeURIComponent(toHex(bytes).replace(/../g, '%$&'));
    return true;
  } catch {
    return false;
  }
}

/** Reads little-endian UTF-16 up to the first NUL, without a byte order mark. */
export function decodeUtf16(view: DataView): string {
  const units = Array.from({ length: Math.floor(view.byteLength / 2) }, (_, at) =>
    view.getUint16(2 * at, true),
  );
  return String.fromCharCode(...units).replace(/^\ufeff|\0[^]*/g, '');
}
