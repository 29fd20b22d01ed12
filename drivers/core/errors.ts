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
 * The phrases that decide a code, under the name of the error that carries them. One name has many causes, so the
 * name alone is not enough. A message need only contain the phrase, since Chromium's prefixes and links vary.
 */
const PHRASES: Record<string, Record<string, BleErrorCode> | undefined> = {
  NotFoundError: {
    'User cancelled the requestDevice() chooser': 'cancelled',
    'Bluetooth adapter not available': 'no-adapter',
    'Bluetooth Low Energy not available': 'unsupported',
    'Web Bluetooth is not supported on this platform': 'unsupported',
    'Web Bluetooth API globally disabled': 'blocked',
    'enterprise policy has disabled Web Bluetooth': 'blocked',
    'User denied the browser permission': 'blocked',
    "device that doesn't exist anymore": 'connect-failed',
    'Does not exist': 'connect-failed',
  },
  NetworkError: {
    'GATT Server is disconnected': 'disconnected',
    'GATT operation already in progress': 'unknown',
    'Authentication canceled': 'pairing-required',
    'Authentication failed': 'pairing-required',
    'Authentication rejected': 'pairing-required',
    'Authentication timeout': 'pairing-required',
    'Not paired': 'pairing-required',
  },
  InvalidStateError: {
    'User canceled the permission prompt': 'cancelled',
    'no longer exists': 'disconnected',
    'is no longer valid': 'disconnected',
    'Non-authentication timeout': 'timeout',
    'Connection Error': 'connect-failed',
  },
  NotSupportedError: {
    'GATT operation not permitted': 'not-permitted',
    'GATT Error: Not supported': 'not-permitted',
  },
  SecurityError: {
    'GATT operation not authorized': 'pairing-required',
    'Must be handling a user gesture': 'gesture-required',
    'disallowed by permissions policy': 'blocked',
    'Access to the Web Bluetooth API is denied': 'blocked',
  },
  InvalidModificationError: { 'Connection Error': 'connect-failed' },
  UnknownError: { 'Connection Error': 'connect-failed' },
  // WebBLE on iOS throws bare strings.
  '': { 'Device disconnected': 'disconnected', 'No known device': 'connect-failed' },
};

/** What a name means when no phrase matches, as in a browser with other wording. */
const NAMES: Record<string, BleErrorCode | undefined> = {
  AbortError: 'cancelled',
  InvalidModificationError: 'invalid-value',
  NetworkError: 'connect-failed',
  NotAllowedError: 'blocked',
  NotFoundError: 'not-found',
  SecurityError: 'not-permitted',
  TypeError: 'invalid-value',
};

/** For these the original message is added to the advice, since it names the UUID or the argument at fault. */
const DETAILED: readonly BleErrorCode[] = ['not-found', 'not-permitted', 'invalid-value', 'unknown'];

function classify(name: string, message: string): BleErrorCode {
  for (const [phrase, code] of Object.entries(PHRASES[name] ?? {})) {
    if (message.includes(phrase)) return code;
  }
  return NAMES[name] ?? 'unknown';
}

/** Classifies whatever a Bluetooth implementation threw. */
export function toBleError(thrown: unknown): BleError {
  if (isBleError(thrown)) return thrown;
  const { name, message, cause } = partsOf(thrown);
  // The kit's own radios know more than the browser's wording can carry.
  if (isBleError(cause)) return cause;
  const code = classify(name, message);
  const detail = DETAILED.includes(code) ? ` (${message})` : '';
  return new BleError(code, ADVICE[code] + detail, { cause: thrown });
}

const causeSays = ({ cause }: BleError, ...phrases: string[]) =>
  phrases.some((phrase) => String(cause).includes(phrase));

/** The stack was busy with another operation, and sent nothing. */
export const isBusy = (error: BleError): boolean => causeSays(error, 'already in progress');

/** The browser will not connect until an advertisement or the chooser has shown it the device again. */
export const needsRediscovery = (error: BleError): boolean =>
  causeSays(error, 'no longer in range', 'Does not exist', "doesn't exist anymore", 'No known device');
