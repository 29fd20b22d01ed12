import { BleError } from '../core/errors.js';

const MEGABYTE = 1_000_000;

/** The most that is read. A file past any of these is refused. */
export const CAPTURE_LIMITS = /* @__PURE__ */ Object.freeze({
  /** The size of a binary capture. */
  bytes: 1000 * MEGABYTE,
  /** The size of a text log or a recording, which must fit in one string. */
  textBytes: 500 * MEGABYTE,
  /** Reads, writes and notifications in one file. */
  events: 5_000_000,
  devices: 5000,
  /** Services, characteristics and descriptors of one device. */
  attributes: 2000,
  /** The length of one value, which is the most that a packet can carry. */
  valueBytes: 65_535,
});

const ADVICE = 'Capture a shorter session, or split the file, as Wireshark’s editcap does.';

export function checkCount(count: number, what: 'events' | 'devices' | 'attributes'): void {
  if (count <= CAPTURE_LIMITS[what]) return;
  const limit = CAPTURE_LIMITS[what].toLocaleString('en');
  throw new BleError(
    'invalid-value',
    `The file has more than ${limit} ${what}, which is the limit. ${ADVICE}`,
  );
}

export function checkFileSize(size: number, limit = CAPTURE_LIMITS.bytes): void {
  if (size <= limit) return;
  const megabytes = (bytes: number) => `${Math.ceil(bytes / MEGABYTE).toLocaleString('en')} MB`;
  throw new BleError(
    'invalid-value',
    `The file is ${megabytes(size)}, and the limit is ${megabytes(limit)}. ${ADVICE}`,
  );
}
