import { isBleError, type BleErrorCode } from '../../core/errors.js';

const BLOCKLIST_LINK = 'https://goo.gl/4NeimX';

export const notFound = (message: string): DOMException => new DOMException(message, 'NotFoundError');

export const blocklisted = (what: string): DOMException =>
  new DOMException(`${what}. ${BLOCKLIST_LINK}`, 'SecurityError');

export const notGranted = (which: 'the' | 'any'): DOMException =>
  new DOMException(
    `Origin is not allowed to access ${which} service. Tip: Add the service UUID to 'optionalServices' in requestDevice() options. https://goo.gl/HxfxSQ`,
    'SecurityError',
  );

const cannot = (what: string) =>
  `GATT Server is disconnected. Cannot ${what}. (Re)connect first with \`device.gatt.connect\`.`;

export const notAuthorized = (): DOMException =>
  new DOMException('GATT operation not authorized.', 'SecurityError');

export const noLongerExists = (kind: string): DOMException =>
  new DOMException(`GATT ${kind} no longer exists.`, 'InvalidStateError');

export const serverDisconnected = (what = 'perform GATT operations'): DOMException =>
  new DOMException(cannot(what), 'NetworkError');

export const inProgress = (): DOMException =>
  new DOMException('GATT operation already in progress.', 'NetworkError');

/** What Chromium says in each case. */
const CHROMIUM: Record<BleErrorCode, [name: string, message: string]> = {
  unsupported: ['NotFoundError', 'Bluetooth Low Energy not available.'],
  'insecure-context': ['SecurityError', 'Access to the Web Bluetooth API is denied.'],
  blocked: ['NotFoundError', 'User or their enterprise policy has disabled Web Bluetooth.'],
  'no-adapter': ['NotFoundError', 'Bluetooth adapter not available.'],
  'gesture-required': ['SecurityError', 'Must be handling a user gesture to show a permission request.'],
  cancelled: ['NotFoundError', 'User cancelled the requestDevice() chooser.'],
  'connect-failed': ['NetworkError', 'Connection Error: Connection attempt failed.'],
  'not-found': ['NotFoundError', 'No Services found in device.'],
  'not-permitted': ['NotSupportedError', 'GATT operation not permitted.'],
  'pairing-required': ['NetworkError', 'GATT Error: Not paired.'],
  disconnected: ['NetworkError', cannot('perform GATT operations')],
  timeout: ['InvalidStateError', 'Connection Error: Non-authentication timeout.'],
  malformed: ['NotSupportedError', 'GATT Error Unknown.'],
  'invalid-value': ['InvalidModificationError', 'GATT Error: invalid attribute length.'],
  unknown: ['NotSupportedError', 'GATT operation failed for unknown reason.'],
};

export const chromiumError = (code: BleErrorCode): DOMException =>
  new DOMException(CHROMIUM[code][1], CHROMIUM[code][0]);

/** Puts a radio's failure in the browser's words. The radio's own, with its remedy, stays as the `cause`. */
export function toDomError(thrown: unknown): DOMException {
  if (thrown instanceof DOMException) return thrown;
  return Object.assign(chromiumError(isBleError(thrown) ? thrown.code : 'unknown'), {
    cause: thrown,
  });
}

export async function inBrowserWords<T>(work: Promise<T> | T): Promise<T> {
  try {
    return await work;
  } catch (thrown) {
    throw toDomError(thrown);
  }
}
