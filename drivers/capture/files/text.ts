import { decodeUtf8 } from '../../core/bytes.js';
import { startsWith } from '../bytes.js';
import { CAPTURE_LIMITS, checkFileSize } from '../limits.js';

/** How much of a file, in bytes, tells what kind of text it is. */
const OPENING_SIZE = 65_536;

/** UTF-16 is known by its byte-order mark, or by the zeros in its first two letters. */
function encodingOf(file: Uint8Array): string {
  if (startsWith(file, [0xff, 0xfe]) || (file[1] === 0 && file[3] === 0)) return 'utf-16le';
  if (startsWith(file, [0xfe, 0xff]) || (file[0] === 0 && file[2] === 0)) return 'utf-16be';
  return 'utf-8';
}

function decode(file: Uint8Array): string {
  const encoding = encodingOf(file);
  // eslint-disable-next-line no-restricted-globals -- A recording, which is what a test loads, is UTF-8.
  return encoding === 'utf-8' ? decodeUtf8(file) : new TextDecoder(encoding).decode(file);
}

export const openingText = (file: Uint8Array): string => decode(file.subarray(0, OPENING_SIZE));

/** The text of a file, however an editor saved it. Bytes that are not valid become U+FFFD. */
export function wholeText(file: Uint8Array): string {
  checkFileSize(file.length, CAPTURE_LIMITS.textBytes);
  return decode(file);
}

/** A code page cannot be told from the bytes, and only a name has letters that it would change. */
export const nameWarnings = (name: string | undefined): string[] =>
  name?.includes('\ufffd') ? ['The name has letters that could not be read. Save the file as UTF-8.'] : [];
