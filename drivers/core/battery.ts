import { defineCharacteristic } from './characteristic.js';
import { BleError } from './errors.js';
import type { Gatt } from './gatt.js';

/** Charge in percent. */
export const batteryLevel = /* @__PURE__ */ defineCharacteristic({
  service: 0x180f,
  uuid: 0x2a19,
  decode(view) {
    if (view.getUint8(0) > 100) throw new BleError('malformed');
    return view.getUint8(0);
  },
});

const POLL_INTERVAL = 60_000;

/** Reports the battery now and as it changes. A device need not have one, and its battery need not notify. */
export async function followBattery(
  gatt: Gatt,
  report: (percent: number | undefined) => void,
): Promise<void> {
  let handle: BluetoothRemoteGATTCharacteristic | undefined;
  const read = async () => gatt.read(batteryLevel, { handle: (handle = await gatt.find(batteryLevel)) });
  const refresh = async () => report(await gatt.optional('battery', read));
  await refresh();
  if (!handle) return;
  const watching =
    handle.properties?.notify !== false &&
    (await gatt.optional('notify battery', () => gatt.watch(batteryLevel, report)));
  if (!watching) gatt.poll(POLL_INTERVAL, refresh);
}
