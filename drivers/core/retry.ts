import { ignore, pause } from './async.js';
import { needsRediscovery, type BleError, type BleErrorCode } from './errors.js';

/** How many times a first connection is tried, by how it last failed. Any other failure needs a person. */
const ATTEMPTS: Partial<Record<BleErrorCode, number>> = {
  'connect-failed': 4,
  disconnected: 4,
  timeout: 3,
  unknown: 3,
  // The system may have served a table that it remembered from older firmware.
  'not-found': 2,
};

/** After this many failures, `state.error` says why reconnecting is not getting through. */
const SILENT_FAILURES = 4;
const FIRST_DELAY = 250;
const MAX_DELAY = 10_000;

/** Whether a first connection has been tried often enough. */
export const endsConnecting = ({ code }: BleError, failureCount: number): boolean =>
  failureCount >= (ATTEMPTS[code] ?? 1);

/** Reconnecting stops for these alone. Trying again would prompt a person over and over. */
export const endsReconnecting = ({ code }: BleError): boolean =>
  code === 'pairing-required' || code === 'blocked';

/** Whether to show a failure to reconnect. The first few are usual, and pass without a person's help. */
export const isWorthShowing = (error: BleError, failureCount: number): boolean =>
  failureCount >= SILENT_FAILURES || needsRediscovery(error);

/** Waits 250 ms, doubling to 10 s, less up to half for jitter; or until there is reason to try at once. */
export async function backOff(
  device: BluetoothDevice,
  signal: AbortSignal,
  failureCount: number,
  error: BleError,
): Promise<void> {
  const delay = Math.min(FIRST_DELAY * 2 ** (failureCount - 1), MAX_DELAY);
  const jittered = delay * (1 - Math.random() / 2);
  const advertiser = needsRediscovery(error) ? device : undefined;
  const waited = pause(
    signal,
    jittered,
    // A hidden page's timers can be a minute late.
    [globalThis.document, 'visibilitychange'],
    [advertiser, 'advertisementreceived'],
  );
  const watching = new AbortController();
  advertiser?.watchAdvertisements?.({ signal: watching.signal }).catch(ignore);
  await waited.finally(() => watching.abort());
}
