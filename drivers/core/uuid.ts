/** A 16- or 32-bit number, the same in hex, a full UUID in any letter case, or a standard name. */
export type Uuid = string | number;

/** Gives the full lower-case UUID. A standard name is left as it is, for the browser to look up. */
export function toUuid(uuid: Uuid): string {
  const text = typeof uuid === 'number' ? uuid.toString(16).padStart(4, '0') : uuid.trim();
  const short = /^(?:0x)?([\da-f]{4,8})$/i.exec(text)?.[1];
  if (short) return `${short.toLowerCase().padStart(8, '0')}-0000-1000-8000-00805f9b34fb`;
  return /^[\da-f-]{36}$/i.test(text) ? text.toLowerCase() : text;
}

/** Four digits for a UUID in the standard range, else all of it. */
export const shortUuid = (uuid: string): string =>
  /^0000(.{4})-0000-1000-8000-00805f9b34fb$/.exec(uuid)?.[1] ?? uuid;
