import { until } from '../../core/async.js';
import { BleError } from '../../core/errors.js';
import { inRange } from '../../core/validate.js';
import type { LibraryRadioOptions } from './backend.js';

/** What ATT allows a transaction. It leaves a person time to answer the system's request to pair. */
const DEFAULT_TIMEOUT = 30_000;
const LONGEST_TIMEOUT = 3_600_000;

export const timeoutOf = ({ timeout = DEFAULT_TIMEOUT }: LibraryRadioOptions): number =>
  inRange('The timeout', timeout, 1, LONGEST_TIMEOUT);

/** Settles as `work` does, or rejects after `ms`. A library's call may never settle. */
export async function withDeadline<T>(
  ms: number,
  work: Promise<T>,
  late: () => BleError = () => new BleError('timeout'),
): Promise<T> {
  const deadline = new AbortController();
  const timer = setTimeout(() => deadline.abort(late()), ms);
  try {
    return await until(deadline.signal, work);
  } finally {
    clearTimeout(timer);
  }
}
