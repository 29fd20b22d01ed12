/** The most that an attribute holds. */
export const MAX_BYTES = 512;

/** Why text could not be read as bytes, and the piece at fault. */
export interface HexProblem {
  readonly problem: 'empty' | 'not-hex' | 'odd' | 'decimal' | 'too-long';
  readonly piece: string;
}

const PREFIX = /^(?:0x|\\x|[$#%])/i;

/**
 * Reads bytes as people type or paste them: `0x01,0x02`, `01 02`, `01:02`, `0102`, `[0x1, 0x2]`, `\x01\x02`,
 * `(0x) 01-02`. It refuses what could mean two things, since a wrong byte can harm a device.
 */
export function parseHex(typed: string): Uint8Array | HexProblem {
  const text = typed
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .trim()
    .replace(/^(?:\(0x\)|0x(?=\s)|b(?=["']))/i, '');
  const pieces = text.replace(/0x|\\x|[$%]/gi, ' $&').match(/[^\s,;:_\p{Pd}[\]{}()<>"'“”‘’]+/gu) ?? [];
  if (!pieces.length) return { problem: 'empty', piece: '' };
  // A dash parts bytes only between them. Anywhere else it is a minus sign.
  const negative = /(?:^|[\s,;[{(])(\p{Pd}\w+)/u.exec(text)?.[1];
  if (negative) return { problem: 'not-hex', piece: negative };
  // In a list from code, as among bytes marked 0x, a bare 10 is ten.
  const bareIsDecimal = /^[[{(].*,/s.test(text) || pieces.slice(1).some((piece) => PREFIX.test(piece));
  const bytes: number[] = [];
  for (const piece of pieces) {
    const digits = piece.replace(PREFIX, '');
    if (!/^[\da-f]+$/i.test(digits)) return { problem: 'not-hex', piece };
    if (bareIsDecimal && /^[1-9]\d+$/.test(piece)) return { problem: 'decimal', piece };
    if (digits.length > 1 && digits.length % 2) return { problem: 'odd', piece };
    for (const pair of digits.match(/..?/g)!) bytes.push(parseInt(pair, 16));
  }
  // So is it after a marked byte and a comma, though `0x01 10` is a dump with one prefix.
  const afterMark = PREFIX.test(pieces[0]!) && /,\s*([1-9]\d+)\b/.exec(text)?.[1];
  if (afterMark) return { problem: 'decimal', piece: afterMark };
  return bytes.length > MAX_BYTES ? { problem: 'too-long', piece: '' } : Uint8Array.from(bytes);
}
