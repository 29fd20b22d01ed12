import { toUuid } from '../../core/uuid.js';
import { characteristicUuid, descriptorUuid, serviceUuid } from '../../standard/names.js';
import { isNewerName } from '../../standard/newer-names.js';

const RESOLVERS = { Service: serviceUuid, Characteristic: characteristicUuid, Descriptor: descriptorUuid };

export type AttributeKind = keyof typeof RESOLVERS;

/** Resolves a UUID as strictly as a browser: a number, a standard name or a full UUID in lower case. */
export function strictUuid(kind: AttributeKind, what: string | number): string {
  // A browser takes any number, and keeps its low 32 bits.
  if (typeof what === 'number') return toUuid(what >>> 0);
  try {
    const uuid = RESOLVERS[kind](what);
    const isName = /^[a-z][\w.-]*$/.test(String(what)) && !/^[\da-f-]+$/i.test(String(what));
    if (what === uuid || (isName && !isNewerName(what))) return uuid;
  } catch {
    // Refused below, in the browser's words.
  }
  throw new TypeError(
    `Invalid ${kind} name: '${what}'. It must be a valid UUID alias (e.g. 0x1234), UUID (lowercase hex characters e.g. '00001234-0000-1000-8000-00805f9b34fb'), or recognized standard name.`,
  );
}
