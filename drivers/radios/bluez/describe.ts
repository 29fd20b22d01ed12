import { copyBytes } from '../../core/bytes.js';
import { knownDbm } from '../dbm.js';
import type { AdapterInfo, Advertisement, DeviceInfo } from '../radio.js';
import type { Interfaces } from './api.js';

const lastPart = (path: string) => path.slice(path.lastIndexOf('/') + 1);

/** A device's id is the address in its path, which stays when pairing replaces a private `Address`. */
export const deviceId = (path: string): string => lastPart(path).slice('dev_'.length).replaceAll('_', ':');

export const describeAdapter = (path: string, adapter: Interfaces['Adapter1']): AdapterInfo => ({
  id: lastPart(path),
  address: adapter.Address,
  name: adapter.Alias,
  powered: adapter.Powered,
  discoverable: adapter.Discoverable,
  discoverableTimeout: adapter.DiscoverableTimeout * 1000,
  discovering: adapter.Discovering,
});

const copied = (entries: [string | number, Uint8Array][]) =>
  Object.fromEntries(entries.map(([key, bytes]) => [key, copyBytes(bytes)]));

export const describeAdvertisement = (path: string, device: Interfaces['Device1']): Advertisement => ({
  id: deviceId(path),
  name: device.Name,
  rssi: knownDbm(device.RSSI),
  txPower: knownDbm(device.TxPower),
  appearance: device.Appearance,
  services: [...(device.UUIDs ?? [])],
  manufacturerData: copied(device.ManufacturerData ?? []),
  serviceData: copied(Object.entries(device.ServiceData ?? {})),
});

export const describeDevice = (path: string, device: Interfaces['Device1']): DeviceInfo => ({
  ...describeAdvertisement(path, device),
  address: device.Address,
  addressType: device.AddressType ?? 'public',
  deviceClass: device.Class,
  icon: device.Icon,
  alias: device.Alias,
  trusted: device.Trusted,
  blocked: device.Blocked,
  connected: device.Connected,
  servicesResolved: device.ServicesResolved,
  paired: device.Paired,
  bonded: device.Bonded ?? device.Paired,
});
