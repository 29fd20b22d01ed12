import { BleError, isBleError } from '../../drivers/core/errors.js';
import { noBluetooth } from '../../drivers/core/options.js';
import type { Radio } from '../../drivers/radios/radio.js';

/** Brave, and a frame without `allow="bluetooth"`, report no adapter when the truth is that Bluetooth is blocked. */
function isBlockedByBrowser() {
  const { featurePolicy } = document as { featurePolicy?: { allowsFeature(name: string): boolean } };
  return 'brave' in navigator || featurePolicy?.allowsFeature('bluetooth') === false;
}

/** Tells, with no chooser, why connecting cannot work; undefined if nothing is known to stand in the way. */
export async function findObstacle(bluetooth?: Bluetooth & { radio?: Radio }): Promise<BleError | undefined> {
  if (!bluetooth) return noBluetooth();
  const { radio } = bluetooth;
  // A phone would ask for permission before anyone has pressed anything.
  if (radio && 'willAskPermission' in radio && radio.willAskPermission) return undefined;
  try {
    const available = radio ? await radio.available() : await bluetooth.getAvailability();
    // Some browsers answer with nothing, which is not a no.
    if (available !== false) return undefined;
    return new BleError(!radio && isBlockedByBrowser() ? 'blocked' : 'no-adapter');
  } catch (error) {
    // One of the kit's radios can say more, such as that a bridge refused its token.
    return isBleError(error) ? error : undefined;
  }
}
