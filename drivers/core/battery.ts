import { copyBytes, decodeText } from './bytes.js';
import { defineCharacteristic } from './characteristic.js';
import { BleError } from './errors.js';
import type { Gatt } from './gatt.js';

/**
 * A level is one byte. Some devices pad it with zeros or add one stray byte, and it still reads. Text, a float
 * or a big-endian word would read as a wrong level.
 */
function isOneInteger(view: DataView): boolean {
  const [first, ...rest] = copyBytes(view);
  if (rest.every((byte) => byte === 0)) return true;
  const isText = /^\d[\d%\s]/.test(decodeText(view));
  return rest.length === 1 && first !== 0 && !isText;
}

/** Charge in percent. */
export const batteryLevel = /* @__PURE__ */ defineCharacteristic({
  service: 0x180f,
  uuid: 0x2a19,
  decode(view) {
    const percent = view.getUint8(0);
    if (percent <= 100 && isOneInteger(view)) return percent;
    throw new BleError('malformed', 'The battery level is not a byte from 0 to 100. Set format to read it.');
  },
});

const POLL_INTERVAL = 60_000;

/** Reports the battery now and as it changes. A device need not have one, and its battery need not notify. */
export async function followBattery(
  gatt: Gatt,
  report: (percent: number | undefined) => void,
): Promise<void> {
  let handle: BluetoothRemoteGATTCharacteristic | undefined;

  async function refresh() {
    const percent = await gatt.optional('battery', async () => {
      handle = await gatt.find(batteryLevel);
      return gatt.read(batteryLevel);
    });
    report(percent);
  }

  await refresh();
  if (!handle) return;
  // Some iOS browsers leave out the properties, so only a plain "no" rules notifications out.
  if (handle.properties?.notify !== false) {
    const isWatching = await gatt.optional('notify battery', () => gatt.watch(batteryLevel, report));
    if (isWatching) return;
  }
  gatt.poll(POLL_INTERVAL, refresh);
}
