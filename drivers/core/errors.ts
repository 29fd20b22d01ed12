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

/** What went wrong and what to do about it, for an error that is given no message of its own. */
export const ADVICE: Record<BleErrorCode, string> = {
  unsupported: 'This browser has no Web Bluetooth. Use Chrome or Edge, or Bluefy on iOS.',
  'insecure-context': 'Bluetooth needs a secure page. Open it over HTTPS or on localhost.',
  blocked: 'Bluetooth is blocked. Allow it in the browser’s settings, or open the page in its own tab.',
  'no-adapter': 'Bluetooth is off or missing. Turn it on and try again.',
  'gesture-required': 'Bluetooth needs a click. Press Connect.',
  cancelled: 'Connecting was cancelled.',
  'connect-failed': 'The device did not connect. Turn it on, move closer, and close other apps that use it.',
  'not-found':
    'The device is missing a service. Choose another, or remove it in the system’s Bluetooth settings and try again.',
  'not-permitted': 'The device or the browser does not permit this. Check what the device supports.',
  'pairing-required':
    'The device needs pairing. Remove it in the system’s Bluetooth settings and pair again.',
  disconnected: 'The device is not connected. Connect and try again.',
  timeout: 'The device did not answer. Move closer and try again.',
  malformed: 'The device sent data that could not be read. Check that it is a supported model.',
  'invalid-value': 'The value is invalid. Check it and try again.',
  unknown: 'Bluetooth failed. Turn the device off and on and try again.',
};

/** Every failure in the kit: a `code` for programs, a message that says what to do, the original as `cause`. */
export class BleError extends Error {
  override readonly name = 'BleError';
  readonly code: BleErrorCode;

  constructor(code: BleErrorCode, message: string = ADVICE[code], options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** Goes by the name, so that an error from a second copy of the kit counts too. */
export const isBleError = (thrown: unknown): thrown is BleError =>
  (thrown as Partial<Error> | undefined)?.name === 'BleError';

/** The parts of whatever was thrown. Some iOS browsers throw strings and numbers, which have no name. */
export function partsOf(thrown: unknown): { name: string; message: string; cause: unknown } {
  const { name = '', message = thrown, cause } = Object(thrown) as Partial<Error>;
  return { name, message: String(message), cause };
}

/**
 * Gives a `BleError` for anything. What is not one already becomes `unknown` and keeps its own words, since only
 * the code that made a Web Bluetooth call can tell what its error means: see `fromNativeError`.
 */
export function toBleError(thrown: unknown): BleError {
  if (isBleError(thrown)) return thrown;
  const { message, cause } = partsOf(thrown);
  // The kit's own radios throw the browser's kind of error, with what they know as its cause.
  if (thrown instanceof DOMException && isBleError(cause)) return cause;
  const hasWords = thrown !== undefined && thrown !== null && message !== '';
  return new BleError('unknown', hasWords ? message : undefined, { cause: thrown });
}
