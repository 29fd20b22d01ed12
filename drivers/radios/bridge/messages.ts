import { toHex } from '../../core/bytes.js';
import { BleError, isBleError, type BleErrorCode } from '../../core/errors.js';
import type { Advertisement, RadioEvent, RadioService } from '../radio.js';

/*
 * What crosses the socket: one JSON object in each text frame, with the format's version as `v` and bytes as
 * `{ "$bytes": "<hex>" }`. Either side may call the other.
 */

export const VERSION = 1;

/** A client that offers this is told why it is refused in a close frame, since a browser hides HTTP statuses. */
export const SUBPROTOCOL = 'ble-elements';

/** Why the bridge closes a socket. */
export const CLOSE = {
  stopping: 1001,
  tooLarge: 1009,
  malformed: 4400,
  token: 4401,
  origin: 4403,
  version: 4426,
  tooFast: 4429,
  full: 4503,
} as const;

/** Each side gives the other up after this many heartbeats of silence. */
export const MISSED_BEATS = 3;

export interface WireError {
  readonly name: string;
  readonly message: string;
  /** Present for a `BleError`. */
  readonly code?: string;
  readonly dom?: boolean;
  readonly cause?: WireError;
}

/** A device that a client publishes. Its handlers stay with the client, which the bridge calls. */
export interface Publication {
  readonly advertisement: Omit<Advertisement, 'id'> & { readonly interval?: number };
  readonly table: readonly RadioService[];
  /** The ids of the attributes that need pairing. */
  readonly secure: readonly string[];
}

export type Call = { type: 'call'; id: number; method: string; args: unknown[] };
export type Answer = { type: 'answer'; id: number; value?: unknown; error?: WireError };

export type Message =
  | { type: 'hello'; heartbeat: number; simulated?: boolean }
  | { type: 'beat' }
  | { type: 'event'; event: RadioEvent }
  | Call
  | Answer;

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const SHAPES: Record<Message['type'], (message: Record<string, unknown>) => boolean> = {
  hello: ({ heartbeat }) => typeof heartbeat === 'number' && heartbeat > 0,
  beat: () => true,
  event: ({ event }) => isRecord(event) && typeof event.type === 'string',
  call: ({ id, method, args }) =>
    Number.isSafeInteger(id) && typeof method === 'string' && Array.isArray(args),
  answer: ({ id, error }) => Number.isSafeInteger(id) && (error === undefined || isRecord(error)),
};

export function encode(message: Message): string {
  return JSON.stringify({ v: VERSION, ...message }, function (this: Record<string, unknown>, key, value) {
    // Not `value`, which for a Node Buffer has been through `toJSON` already.
    const original = this[key];
    return ArrayBuffer.isView(original) ? { $bytes: toHex(original) } : (value as unknown);
  });
}

function reviveBytes(_key: string, value: unknown) {
  if (!isRecord(value) || !('$bytes' in value)) return value;
  const hex = value.$bytes;
  if (typeof hex !== 'string' || hex.length % 2 || /[^\da-f]/.test(hex)) throw new TypeError('Not bytes.');
  return Uint8Array.from(hex.match(/../g) ?? [], (pair) => parseInt(pair, 16));
}

/** Gives the message, or the close code that says what is wrong with it. */
export function decode(frame: unknown): Message | typeof CLOSE.malformed | typeof CLOSE.version {
  try {
    const message: unknown = typeof frame === 'string' && JSON.parse(frame, reviveBytes);
    if (!isRecord(message) || typeof message.v !== 'number') return CLOSE.malformed;
    if (message.v !== VERSION) return CLOSE.version;
    const type = message.type as Message['type'];
    const known = typeof type === 'string' && Object.hasOwn(SHAPES, type);
    return known && SHAPES[type](message) ? (message as Message) : CLOSE.malformed;
  } catch {
    return CLOSE.malformed;
  }
}

const CAUSES_KEPT = 4;

export function packError(thrown: unknown, depth = CAUSES_KEPT): WireError {
  const { name = 'Error', message = thrown, cause } = Object(thrown) as Partial<Error>;
  return {
    name: String(name),
    message: String(message),
    code: isBleError(thrown) ? thrown.code : undefined,
    dom: thrown instanceof DOMException || undefined,
    cause: cause === undefined || !depth ? undefined : packError(cause, depth - 1),
  };
}

const textOf = (value: unknown) => (typeof value === 'string' ? value : '');

export function unpackError(wire: WireError, depth = CAUSES_KEPT): Error {
  const [name, message, code] = [textOf(wire.name), textOf(wire.message), textOf(wire.code)];
  const options = isRecord(wire.cause) && depth ? { cause: unpackError(wire.cause, depth - 1) } : undefined;
  if (code) return new BleError(code as BleErrorCode, message, options);
  if (wire.dom) return Object.assign(new DOMException(message, name), options);
  return Object.assign(new Error(message, options), { name });
}
