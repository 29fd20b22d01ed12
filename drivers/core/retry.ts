import { ignore, pause } from './async.js';
import type { BleError, BleErrorCode } from './errors.js';
import type { GattSession } from './gatt-session.js';
import { isRevoked, needsRediscovery } from './native-errors.js';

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
/** A device that sleeps may be awake for only a few seconds, so it is looked for more often. */
const MAX_DELAY_WHILE_ASLEEP = 1000;
/** A device that indicates, and ends the link within this many ms of its start, is taken to have gone to sleep. */
const SHORT_LINK = 60_000;

/** `await-measurement` counts the connection as made, and goes on to reconnect. */
export type RetryDecision = 'retry' | 'show-and-retry' | 'await-measurement' | 'give-up';

/** Reconnecting stops for these alone. Only a person can mend them, and trying again might prompt over and over. */
const endsReconnecting = (error: BleError) =>
  error.code === 'pairing-required' ||
  error.code === 'blocked' ||
  error.code === 'unsupported' ||
  isRevoked(error);

/**
 * Decides what follows a failed attempt to connect.
 *
 * Thermometers, scales and cuffs send a measurement, hang up and sleep, often before `setUp` has finished. Once a
 * device has done that, neither its hanging up nor its absence counts as a fault.
 */
export class RetryPolicy {
  /** For each optional step, how many times in a row the link has dropped during it. */
  readonly dropsByStep = new Map<string, number>();
  #failureCount = 0;
  #sleepsBetweenMeasurements = false;

  reset(): void {
    this.dropsByStep.clear();
    this.#failureCount = 0;
    this.#sleepsBetweenMeasurements = false;
  }

  /** Call it when a link that was ready has ended. */
  afterLostLink({ link, measuredBy }: GattSession): void {
    const wasShort = link.openedAt !== undefined && Date.now() - link.openedAt < SHORT_LINK;
    const sleeps = wasShort && (this.#sleepsBetweenMeasurements || measuredBy === 'indication');
    this.reset();
    this.#sleepsBetweenMeasurements = sleeps;
  }

  afterFailure(
    device: BluetoothDevice,
    { link, measuredBy }: GattSession,
    error: BleError,
    isFirstConnection: boolean,
  ): RetryDecision {
    this.#failureCount++;
    const hasTriedEnough = this.#failureCount >= (ATTEMPTS[error.code] ?? 1);

    if (measuredBy && error.code === 'disconnected') {
      this.#sleepsBetweenMeasurements = true;
      // A device that notifies is more often a stream with a bad link, so it gets the usual tries to become ready.
      if (measuredBy === 'notification' && !hasTriedEnough) return 'retry';
      this.#failureCount = 1;
      return 'await-measurement';
    }

    const isAbsent =
      link.openedAt === undefined && (error.code === 'connect-failed' || error.code === 'timeout');
    if (isAbsent && this.#sleepsBetweenMeasurements) {
      // It went to sleep, so the step that was running did not cause the drop.
      this.dropsByStep.clear();
      if (isFirstConnection) return 'await-measurement';
      // A browser that has lost sight of it, and cannot watch for it, does need a person to choose it again.
      const needsChooser = needsRediscovery(error) && !device.watchAdvertisements;
      return needsChooser ? 'show-and-retry' : 'retry';
    }

    if (isFirstConnection) return hasTriedEnough ? 'give-up' : 'retry';
    if (endsReconnecting(error)) return 'give-up';
    // The first few failures are usual, and pass without a person's help.
    return this.#failureCount >= SILENT_FAILURES || needsRediscovery(error) ? 'show-and-retry' : 'retry';
  }

  /** The wait before the next attempt, in ms. It doubles with each failure, up to a limit. */
  delay(): number {
    const limit = this.#sleepsBetweenMeasurements ? MAX_DELAY_WHILE_ASLEEP : MAX_DELAY;
    return Math.min(FIRST_DELAY * 2 ** (this.#failureCount - 1), limit);
  }
}

/** Waits `delay`, less up to half for jitter, or until there is reason to try at once. */
export async function backOff(
  device: BluetoothDevice,
  signal: AbortSignal,
  delay: number,
  error: BleError,
): Promise<void> {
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
