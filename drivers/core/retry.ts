import { ignore, pause } from './async.js';
import { causedBy, type BleError, type BleErrorCode } from './errors.js';

/** How many times a first connection is tried, by how it last failed. Any other failure needs a person. */
export const ATTEMPTS: Partial<Record<BleErrorCode, number>> = {
  'connect-failed': 4,
  disconnected: 4,
  timeout: 3,
  unknown: 3,
  // The system may have served a table that it remembered from older firmware.
  'not-found': 2,
};

/** Reconnecting stops for these alone. Trying again would prompt a person over and over. */
export const endsReconnecting = ({ code }: BleError): boolean =>
  code === 'pairing-required' || code === 'blocked';

/** The browser will not connect until an advertisement or the chooser has shown it the device again. */
export const isForgotten = (error: BleError): boolean => causedBy(error, /in range|t exist|known device/i);

/** Waits 250 ms, doubling to 10 s, less up to half for jitter; or until there is reason to try at once. */
export async function backOff(
  device: BluetoothDevice,
  signal: AbortSignal,
  failures: number,
  error: BleError,
): Promise<void> {
  const watch = new AbortController();
  const ms = Math.min(125 * 2 ** failures, 10_000) * (1 - Math.random() / 2);
  const forgotten = isForgotten(error) ? device : undefined;
  // A hidden page's timers can be a minute late.
  const waited = pause(
    signal,
    ms,
    [globalThis.document, 'visibilitychange'],
    [forgotten, 'advertisementreceived'],
  );
  forgotten?.watchAdvertisements?.({ signal: watch.signal }).catch(ignore);
  await waited.finally(() => watch.abort());
}
