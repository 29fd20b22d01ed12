import { ADVICE, BleError, isBleError, partsOf, type BleErrorCode } from '../../core/errors.js';

/** These libraries fail with sentences alone. Each is looked for in lower case, in this order. */
const PHRASES: readonly { code: BleErrorCode; phrases: readonly string[] }[] = [
  {
    code: 'pairing-required',
    phrases: [
      // Apple's descriptions of the ATT errors, and of a pairing that the device has lost.
      'authentication is insufficient',
      'encryption is insufficient',
      'removed pairing information',
      // Android passes on the number of the ATT error.
      'status code 5.',
      'status code 15.',
      'pairing request was cancelled',
    ],
  },
  {
    code: 'not-permitted',
    phrases: ['is not permitted', 'request is not supported', 'status code 3.', 'status code 6.'],
  },
  { code: 'invalid-value', phrases: ['length is invalid', 'status code 13.'] },
  { code: 'timeout', phrases: ['timeout', 'timed out'] },
  { code: 'disconnected', phrases: ['not connected', 'disconnected', 'unreachable'] },
  { code: 'not-found', phrases: ['characteristic not found', 'descriptor not found'] },
];

function codeOf(thrown: unknown): BleErrorCode {
  const words = partsOf(thrown).message.toLowerCase();
  return PHRASES.find(({ phrases }) => phrases.some((phrase) => words.includes(phrase)))?.code ?? 'unknown';
}

/** The message ends with the library's own words, which are what people search for. */
export function libraryError(code: BleErrorCode, cause: unknown, advice = ADVICE[code]): BleError {
  return new BleError(code, `${advice} (${partsOf(cause).message})`, { cause });
}

export function operationError(thrown: unknown): BleError {
  return isBleError(thrown) ? thrown : libraryError(codeOf(thrown), thrown);
}

export function connectError(thrown: unknown): BleError {
  if (isBleError(thrown)) return thrown;
  return libraryError(codeOf(thrown) === 'pairing-required' ? 'pairing-required' : 'connect-failed', thrown);
}

/** A driver stops reconnecting for this code. */
export const radioClosed = (): BleError => new BleError('blocked', 'This radio was closed. Make a new one.');
