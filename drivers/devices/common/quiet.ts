import type { Gatt } from '../../core/gatt.js';

/** In ms. A device is asked about every four seconds while it sends nothing by itself. */
const CHECK_INTERVAL = 2000;
const LONGEST_SILENCE = 3000;

/** Asks a device for a frame whenever it has not sent one lately, for as long as the link lasts. */
export function askWhenQuiet(
  gatt: Gatt,
  state: () => { readonly updatedAt: number | undefined },
  ask: () => Promise<unknown>,
): void {
  gatt.poll(CHECK_INTERVAL, async () => {
    if (Date.now() - (state().updatedAt ?? 0) > LONGEST_SILENCE) await ask();
  });
}
