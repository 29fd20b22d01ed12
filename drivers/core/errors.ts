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

export const advice: Record<BleErrorCode, string> = {
  unsupported: 'This browser has no Web Bluetooth. Use Chrome or Edge, or Bluefy on iOS.',
  'insecure-context': 'Bluetooth needs a secure page. Open it over HTTPS or on localhost.',
  blocked: 'Bluetooth is blocked here. Allow it in the browser’s settings, or open the page in its own tab.',
  'no-adapter': 'Bluetooth is off or missing. Turn it on and try again.',
  'gesture-required': 'The browser needs a click to connect. Press Connect.',
  cancelled: 'Connecting was cancelled.',
  'connect-failed': 'Could not connect. Turn the device on, move closer, and close other apps that use it.',
  'not-found':
    'The device lacks what this page needs. Choose another, or remove it in the system’s Bluetooth settings and try again.',
  'not-permitted': 'The device or the browser does not permit this. Check what the device supports.',
  'pairing-required':
    'The device needs pairing. Remove it in the system’s Bluetooth settings and pair again.',
  disconnected: 'The device is not connected. Connect and try again.',
  timeout: 'The device did not answer. Move closer and try again.',
  malformed: 'The device sent data that could not be read. Check that it is a supported model.',
  'invalid-value': 'The value is not valid. Check it and try again.',
  unknown: 'Bluetooth failed. Turn the device off and on and try again.',
};

/** Every failure in the kit: a `code` for programs, a message that says what to do, the original as `cause`. */
export class BleError extends Error {
  override readonly name = 'BleError';
  readonly code: BleErrorCode;

  constructor(code: BleErrorCode, message: string = advice[code], options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/**
 * Tried in order on "Name: message". One name has many causes and Chromium's prefixes and links vary, so
 * fragments come first; the bare names after them serve browsers with other wording.
 */
const patterns: [RegExp, BleErrorCode][] = [
  [/authentication (?!timeout)|[ :]authentication timeout|not paired|not authorized/i, 'pairing-required'],
  [/cancel|^Abort/i, 'cancelled'],
  [/gesture/i, 'gesture-required'],
  [/adapter|powered off/i, 'no-adapter'],
  [/low energy|this platform/i, 'unsupported'],
  [/disabled|denied|policy|^NotAllowed/i, 'blocked'],
  [/disconnected|no longer (valid|exists)/i, 'disconnected'],
  [/timeout|timed out/i, 'timeout'],
  [/connecti|range\.|n.t exist|not exist|(unsupported|no known) device/i, 'connect-failed'],
  [/^NotFound/, 'not-found'],
  [/not permitted|not supported|^Security/i, 'not-permitted'],
  [/^(Type|InvalidModification)/, 'invalid-value'],
  [/^Network(?!.*in progress)/, 'connect-failed'],
];

/** Classifies whatever a Bluetooth implementation threw. */
export function toBleError(thrown: unknown): BleError {
  const { name = '', message = thrown, cause } = Object(thrown) as Partial<Error>;
  if (thrown instanceof BleError) return thrown;
  // The kit's own radios know more than the browser's wording can carry.
  if (cause instanceof BleError) return cause;
  const text = String(message);
  const code = patterns.find(([pattern]) => pattern.test(`${name}: ${text}`))?.[1] ?? 'unknown';
  // For these the original text names the UUID or the argument at fault.
  const detail = /^(not|inv|unk)/.test(code) ? ` (${text})` : '';
  return new BleError(code, advice[code] + detail, { cause: thrown });
}

/** Whether the platform's own words for this failure match. */
export const causedBy = (error: BleError, pattern: RegExp): boolean => pattern.test(String(error.cause));
