import { toAsciiDigits } from '../format/numbers.js';

/** Six ASCII digits, however they were typed or grouped; undefined for anything else. */
export function parsePasskey(typed: string): string | undefined {
  const digits = toAsciiDigits(typed).replace(/[\s\p{Pd}]/gu, '');
  return /^\d{6}$/.test(digits) ? digits : undefined;
}
