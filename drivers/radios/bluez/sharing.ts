// What this radio must know to share a device with the rest of the system.
import { toUuid } from '../../core/uuid.js';
import type { ObjectTree } from './objects.js';

/** Input over Low Energy and over classic Bluetooth, classic audio, hearing aids and LE Audio. */
const SYSTEM_PROFILES = [0x1812, 0x1124, 0x1108, 0x110b, 0x111e, 0xfdf0, 0x184e].map(toUuid);

/** The services that bluetoothd's own plugins claim, and that it exports read-only from 5.80. */
const CLAIMED_SERVICES = [
  0x1800,
  0x180a,
  0x180f,
  0x1812,
  0x1813,
  0x1843,
  0x1844,
  0x1845,
  0x1846,
  0x1848,
  0x1849,
  0x184d,
  0x184e,
  0x184f,
  0x1850,
  0xfdf0,
  '03b80e5a-ede8-4b33-a751-6ce34ec4c700',
].map(toUuid);

/** Whether the device is connected over classic Bluetooth alone. `Connected` is true for either. */
export function isOnlyClassic(objects: ObjectTree, path: string): boolean {
  const device = objects.get('Device1', path);
  if (!device?.Connected) return false;
  const overLowEnergy = objects.get('Bearer.LE1', path)?.Connected;
  if (overLowEnergy !== undefined) return !overLowEnergy;
  // Older daemons do not say. Only a classic device has a class, and a Low Energy link brings services.
  return device.Class !== undefined && !objects.list('GattService1', path).length;
}

/**
 * Whether the system has a link to the device, which must outlast ours: `Disconnect` ends every profile. A link
 * to a stranger is more likely one that an earlier run left behind.
 */
export function isConnectedBySystem(objects: ObjectTree, path: string): boolean {
  const device = objects.get('Device1', path);
  return !!device?.Connected && (device.Paired || device.Trusted || isOnlyClassic(objects, path));
}

/** Whether the system takes the device up for input or sound, whoever connected it. */
export function servesSystem(objects: ObjectTree, path: string): boolean {
  const { Paired, Connected, UUIDs = [] } = objects.get('Device1', path) ?? {};
  return !!Paired && !!Connected && UUIDs.some((uuid) => SYSTEM_PROFILES.includes(uuid));
}

/** Whether an attribute is in a service that the daemon may have claimed. */
export function isClaimed(objects: ObjectTree, device: string, attribute: string): boolean {
  return objects
    .list('GattService1', device)
    .some(([path, { UUID }]) => attribute.startsWith(`${path}/`) && CLAIMED_SERVICES.includes(UUID));
}
