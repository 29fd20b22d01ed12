import { ADVICE, BleError, isBleError, partsOf, toBleError, type BleErrorCode } from './errors.js';

/** The kind of Web Bluetooth call that threw: the chooser or a scan, `gatt.connect()`, or any call on a link. */
export type NativeOperation = 'request' | 'connect' | 'gatt';

type Codes = Record<string, BleErrorCode | undefined>;

/**
 * The phrases that decide a code, under the name of the error that carries them. One name has many causes, so the
 * name alone is not enough. A message need only contain the phrase, since Chromium's prefixes and links vary.
 */
const PHRASES: Record<string, Codes | undefined> = {
  NotFoundError: {
    'Bluetooth adapter not available': 'no-adapter',
    'Bluetooth Low Energy not available': 'unsupported',
    'Web Bluetooth is not supported on this platform': 'unsupported',
    'Web Bluetooth API globally disabled': 'blocked',
    'enterprise policy has disabled Web Bluetooth': 'blocked',
    'User denied the browser permission': 'blocked',
    'Bluetooth permission has been blocked': 'blocked',
    "device that doesn't exist anymore": 'connect-failed',
  },
  NetworkError: {
    'Bluetooth permission has been blocked': 'blocked',
    'GATT Server is disconnected': 'disconnected',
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
  // WebBLE on iOS throws bare strings.
  '': { 'Device disconnected': 'disconnected', 'No known device': 'connect-failed' },
};

/** What a name means from any call when no phrase matches, as in a browser with other wording. */
const NAMES: Codes = {
  NotAllowedError: 'blocked',
  SecurityError: 'not-permitted',
  TypeError: 'invalid-value',
};

/** The same for the names whose meaning depends on the call. */
const NAMES_BY_OPERATION: Record<NativeOperation, Codes> = {
  request: { AbortError: 'cancelled', NotFoundError: 'cancelled' },
  connect: { AbortError: 'cancelled' },
  gatt: { NotFoundError: 'not-found', InvalidModificationError: 'invalid-value' },
};

/** For these the original message is added to the advice, since it names the UUID or the argument at fault. */
const DETAILED: readonly BleErrorCode[] = ['not-found', 'not-permitted', 'invalid-value', 'unknown'];

const REVOKED = 'This page may no longer use the device. Connect and choose it again.';

function classify(operation: NativeOperation, name: string, message: string): BleErrorCode {
  for (const [phrase, code] of Object.entries(PHRASES[name] ?? {})) {
    if (code && message.includes(phrase)) return code;
  }
  const fallback = operation === 'connect' ? 'connect-failed' : 'unknown';
  return NAMES_BY_OPERATION[operation][name] ?? NAMES[name] ?? fallback;
}

/** Classifies what a Web Bluetooth call threw. Use it at that call and nowhere else. */
export function fromNativeError(thrown: unknown, operation: NativeOperation): BleError {
  const { name, message, cause } = partsOf(thrown);
  // No browser throws a plain `Error` on a link. It comes from a user's own code in `gatt.run`.
  const isUsersOwn = name === 'Error' && operation === 'gatt';
  if (isBleError(thrown) || isUsersOwn) return toBleError(thrown);
  // The kit's own radios know more than the browser's wording can carry.
  if (isBleError(cause)) return cause;

  const code = classify(operation, name, message);
  // From `connect()`, Chromium's "not authorized" means that the permission is gone, as after `forget()`.
  if (operation === 'connect' && name === 'SecurityError' && code !== 'blocked') {
    return new BleError('not-permitted', REVOKED, { cause: thrown });
  }
  const detail = DETAILED.includes(code) ? ` (${message})` : '';
  return new BleError(code, ADVICE[code] + detail, { cause: thrown });
}

/** Settles as a native call does, but rejects with a `BleError`. */
export async function nativeCall<T>(operation: NativeOperation, call: () => Promise<T>): Promise<T> {
  try {
    return await call();
  } catch (thrown) {
    throw fromNativeError(thrown, operation);
  }
}

const causeSays = ({ cause }: BleError, ...phrases: string[]) =>
  phrases.some((phrase) => String(cause).includes(phrase));

/** The page has lost its permission for the device, and only the chooser can grant it again. */
export const isRevoked = (error: BleError): boolean => error.message === REVOKED;

/** The stack was busy with another operation, and sent nothing. */
export const isBusy = (error: BleError): boolean => causeSays(error, 'already in progress');

/** The browser will not connect until an advertisement or the chooser has shown it the device again. */
export const needsRediscovery = (error: BleError): boolean =>
  causeSays(error, 'no longer in range', 'Does not exist', "doesn't exist anymore", 'No known device');
