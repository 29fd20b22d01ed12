// A capture has millions of packets, so these do without a DataView or an array for each. Past the end they read 0.

export const uint8 = (bytes: Uint8Array, at: number): number => bytes[at] ?? 0;

export const uint16 = (bytes: Uint8Array, at: number): number =>
  uint8(bytes, at) | (uint8(bytes, at + 1) << 8);

export const uint32 = (bytes: Uint8Array, at: number): number =>
  uint16(bytes, at) + uint16(bytes, at + 2) * 0x10000;

export const uint16BigEndian = (bytes: Uint8Array, at: number): number =>
  (uint8(bytes, at) << 8) | uint8(bytes, at + 1);

export const startsWith = (bytes: Uint8Array, prefix: readonly number[]): boolean =>
  prefix.every((byte, at) => bytes[at] === byte);

const DIGITS = '0123456789abcdef';
/** A longer value is converted in parts, which bounds the lists below. */
const BYTES_PER_CALL = 256;
/** A list of character codes for each length. Making or resizing one takes longer than filling it. */
const codeLists = new Map<number, number[]>();

function codeList(length: number): number[] {
  let codes = codeLists.get(length);
  if (!codes) {
    codes = Array.from({ length }, () => 0);
    codeLists.set(length, codes);
  }
  return codes;
}

/** As `toHex`, and many times as fast. */
export function hexOf(bytes: Uint8Array, start = 0, end = bytes.length): string {
  if (end - start > BYTES_PER_CALL) {
    return hexOf(bytes, start, start + BYTES_PER_CALL) + hexOf(bytes, start + BYTES_PER_CALL, end);
  }
  const codes = codeList(2 * (end - start));
  for (let at = 0; at < end - start; at++) {
    const byte = uint8(bytes, start + at);
    codes[2 * at] = DIGITS.charCodeAt(byte >> 4);
    codes[2 * at + 1] = DIGITS.charCodeAt(byte & 0x0f);
  }
  return String.fromCharCode.apply(null, codes);
}

/** Addresses and UUIDs are sent with their last byte first. */
export const reversedHexOf = (bytes: Uint8Array): string => hexOf(bytes.toReversed());

export const bytesOfHex = (hex: string): Uint8Array =>
  Uint8Array.from({ length: hex.length / 2 }, (_, at) => parseInt(hex.slice(2 * at, 2 * at + 2), 16));
