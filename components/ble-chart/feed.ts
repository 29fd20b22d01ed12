/** A characteristic's values. This module loads only for a chart that names one. */
import type { BleError } from '../../drivers/core/errors.js';
import type { GattDescription } from '../../drivers/devices/gatt/attributes.js';
import type { GattWhat } from '../../drivers/devices/gatt/driver.js';
import type { StateSource } from '../../drivers/core/state-source.js';
import { borrowGatt, whileConnected } from '../../drivers/devices/gatt/sharing.js';
import { follow } from '../../drivers/devices/gatt/follow.js';

/** What a driver knows of a characteristic's value. */
export type Meaning = Partial<GattDescription>;

interface Listener {
  onValue(value: unknown, meaning: Meaning): void;
  onError(error: BleError): void;
}

interface Watchable extends StateSource {
  watch?(what: GattWhat, listener: (value: unknown) => void): () => void;
}

/** The time between reads of a characteristic that cannot notify, in ms. */
const POLL_INTERVAL = 5000;

/** Reports the values until the signal aborts. False if the driver has no way to reach them. */
export async function feed(
  source: Watchable,
  what: GattWhat,
  signal: AbortSignal,
  listener: Listener,
): Promise<boolean> {
  // A driver's own `watch` comes before a borrowed one.
  const onlyWatches = source.watch && !('read' in source);
  const gatt = onlyWatches ? undefined : await borrowGatt(source, signal, listener.onError);
  if (signal.aborted) return true;
  if (gatt)
    whileConnected(
      gatt,
      signal,
      (connection) => void follow(gatt, what, connection, { ...listener, interval: POLL_INTERVAL }),
    );
  else if (source.watch)
    signal.addEventListener(
      'abort',
      source.watch(what, (value) => listener.onValue(value, {})),
    );
  return !!(gatt ?? source.watch);
}
