import { toAsciiDigits } from '../format/numbers.js';

/** The most that an attribute holds. */
export const MAX_BYTES = 512;

/** Why text could not be read as bytes, and the piece at fault. */
export interface HexProblem {
  readonly problem: 'empty' | 'not-hex' | 'odd' | 'decimal' | 'too-long';
  readonly piece: string;
}

/** What marks one byte as hex: `0x01`, `\x01`, `$01`, `#01`, `%01`. */
const BYTE_PREFIX = /^(?:0x|\\x|[$#%])/i;
/** Those prefixes that also part bytes, as in `0x010x02`. */
const SEPARATING_PREFIX = /0x|\\x|[$%]/gi;
/** What marks a whole dump: `(0x) 01-02`, `0x 01 02`, Python's `b'…'`. */
const DUMP_PREFIX = /^(?:\(0x\)|0x(?=\s)|b(?=["']))/i;
/** Anything between spaces, punctuation, dashes, brackets and quotes. */
const PIECE = /[^\s,;:_\p{Pd}[\]{}()<>"'“”‘’]+/gu;
/** A dash parts bytes only between them. Anywhere else it is a minus sign. */
const NEGATIVE_NUMBER = /(?:^|[\s,;[{(])(\p{Pd}\w+)/u;
/** A bracket, and later a comma. */
const LIST_FROM_CODE = /^[[{(].*,/s;
/** Digits that would be another number if they were read as decimal. */
const MAYBE_DECIMAL = /^[1-9]\d+$/;
const MAYBE_DECIMAL_AFTER_COMMA = /,\s*([1-9]\d+)\b/;

/**
 * Reads bytes as people type or paste them: `0x01,0x02`, `01 02`, `01:02`, `0102`, `[0x1, 0x2]`, `\x01\x02`,
 * `(0x) 01-02`. It refuses what could mean two things, since a wrong byte can harm a device.
 */
export function parseHex(typed: string): Uint8Array | HexProblem {
  const text = toAsciiDigits(typed.normalize('NFKC')).trim().replace(DUMP_PREFIX, '');
  const pieces = text.replace(SEPARATING_PREFIX, ' $&').match(PIECE) ?? [];
  const [firstPiece, ...laterPieces] = pieces;
  if (firstPiece === undefined) return { problem: 'empty', piece: '' };
  const negative = NEGATIVE_NUMBER.exec(text)?.[1];
  if (negative) return { problem: 'not-hex', piece: negative };

  // In a list from code, as among bytes marked 0x, a bare 10 is ten.
  const bareIsDecimal = LIST_FROM_CODE.test(text) || laterPieces.some((piece) => BYTE_PREFIX.test(piece));
  const bytes: number[] = [];
  for (const piece of pieces) {
    const digits = piece.replace(BYTE_PREFIX, '');
    if (!/^[\da-f]+$/i.test(digits)) return { problem: 'not-hex', piece };
    if (bareIsDecimal && MAYBE_DECIMAL.test(piece)) return { problem: 'decimal', piece };
    if (digits.length > 1 && digits.length % 2 === 1) return { problem: 'odd', piece };
    for (let start = 0; start < digits.length; start += 2) {
      bytes.push(parseInt(digits.slice(start, start + 2), 16));
    }
  }

  // So is it after a marked byte and a comma, though `0x01 10` is a dump with one prefix.
  const afterComma = MAYBE_DECIMAL_AFTER_COMMA.exec(text)?.[1];
  if (afterComma && BYTE_PREFIX.test(firstPiece)) return { problem: 'decimal', piece: afterComma };
  if (bytes.length > MAX_BYTES) return { problem: 'too-long', piece: '' };
  return Uint8Array.from(bytes);
}
