/// <reference types="web-bluetooth" preserve="true" />

/** Why something failed. The troubleshooting page has a section for each code. */
export type BleErrorCode =
  | 'unsupported'
  | 'insecure-context'
  | 'blocked'
  | 'no-adapter'
  | 'gesture-required'
  | 'cancelled'
  | 'connect-failed'
  | 'not-found'
  | 'not-permitted'
  | 'pairing-required'
  | 'disconnected'
  | 'timeout'
  | 'malformed'
  | 'invalid-value'
  | 'unknown';

/**
 * For each code, what to do about it, and how to know it from "Name: message". They are tried in this order. One
 * name has many causes and Chromium's prefixes and links vary, so fragments decide; a bare name serves browsers
 * with other wording.
 */
const CODES: Record<BleErrorCode, [advice: string, pattern?: RegExp]> = {
  'pairing-required': [
    'The device needs pairing. Remove it in the Bluetooth settings and pair again.',
    / auth|not paired/i,
  ],
  cancelled: ['Connecting was cancelled.', /cancel|^Abort/i],
  'gesture-required': ['Bluetooth needs a click. Connect again.', /gesture/i],
  'no-adapter': ['Bluetooth is off or missing. Turn it on and try again.', /adapter/i],
  unsupported: ['This browser has no Web Bluetooth. Use Chrome or Edge.', /energy|platform/i],
  'insecure-context': ['Bluetooth needs a secure page. Use HTTPS or localhost.'],
  blocked: [
    'Bluetooth is blocked. Allow it in the browser, or open the page in its own tab.',
    /disabled|denied|policy|^NotAllowed/i,
  ],
  disconnected: ['The device is not connected. Connect and try again.', /disconnected|longer [ve]/i],
  timeout: ['The device did not answer. Move closer and try again.', /timeout/i],
  'connect-failed': [
    'The device did not connect. Turn it on, move closer and try again.',
    /connection|t exist|known device|^Network(?!.*operation)/i,
  ],
  'not-found': [
    'The device is missing a service. Choose another, or remove it in the Bluetooth settings.',
    /^NotFound/i,
  ],
  'not-permitted': [
    'This is not permitted. Check what the device supports.',
    /not permitted|not supported|^Security/i,
  ],
  'invalid-value': ['The value is invalid. Check what the device supports.', /^Type|^InvalidMod/i],
  malformed: ['The device data is malformed. Check what the device supports.'],
  unknown: ['Bluetooth failed. Turn the device off and on.', /^/i],
};

/** Every failure in the kit: a `code` for programs, a message that says what to do, the original as `cause`. */
export class BleError extends Error {
  override readonly name = 'BleError';
  readonly code: BleErrorCode;

  constructor(code: BleErrorCode, message: string = CODES[code][0], options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** Classifies whatever a Bluetooth implementation threw. */
export function toBleError(thrown: unknown): BleError {
  const { name, message = thrown, cause } = Object(thrown) as Partial<Error>;
  // By name, so that one from a second copy of the kit counts too.
  if (name === 'BleError') return thrown as BleError;
  // The kit's own radios know more than the browser's wording can carry.
  if ((cause as Error | undefined)?.name === 'BleError') return cause as BleError;
  const text = `${name}: ${message as string}`;
  const code = (Object.keys(CODES) as BleErrorCode[]).find((code) => CODES[code][1]?.test(text))!;
  // For these the original names the UUID or the argument at fault.
  const detail = /^(not|inv|unk)/.test(code) ? ` (${message as string})` : '';
  return new BleError(code, CODES[code][0] + detail, { cause: thrown });
}

/** Whether the platform's own words for this failure match. */
export const causedBy = (error: BleError, pattern: RegExp): boolean => pattern.test(String(error.cause));
