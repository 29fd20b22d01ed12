/** The zero of each set of digits that a keyboard may type: Latin, Arabic, Persian and Devanagari. */
const ZEROS = [0x30, 0x660, 0x6f0, 0x966];
const PASSKEY_LENGTH = 6;

/** Six ASCII digits, however they were typed or grouped; undefined for anything else. */
export function parsePasskey(typed: string): string | undefined {
  const characters = [...typed.normalize('NFKC').replace(/[\s-]/g, '')];
  const digits = characters.map(digitOf);
  if (digits.length !== PASSKEY_LENGTH || digits.includes(undefined)) return undefined;
  return digits.join('');
}

function digitOf(character: string) {
  return ZEROS.map((zero) => character.charCodeAt(0) - zero).find((digit) => digit >= 0 && digit <= 9);
}
