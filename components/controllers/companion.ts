import type { StateSource } from '../../drivers/core/state-source.js';
import { needsCompanion } from '../../drivers/devices/gatt/sharing.js';
import type { BleElement } from '../base/element.js';
import { loadWithRetries } from './on-demand.js';

/**
 * Await it before borrowing a driver's link. That fetches `GattDriver` for any other kind of driver, and here a
 * failure of the network is retried without being mixed up with one of the device.
 */
export async function loadCompanion(
  host: BleElement,
  source: StateSource,
  signal: AbortSignal,
): Promise<void> {
  if (!needsCompanion(source)) return;
  await loadWithRetries(host, () => import('../../drivers/devices/gatt/companion-driver.js'), signal);
}
