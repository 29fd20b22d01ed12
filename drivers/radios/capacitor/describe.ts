import { copyBytes } from '../../core/bytes.js';
import { toUuid } from '../../core/uuid.js';
import { knownDbm } from '../dbm.js';
import type { FoundService } from '../library/backend.js';
import type { Advertisement } from '../radio.js';
import type { PluginService, ScanResult } from './api.js';

const copyAll = (views: Readonly<Record<string, DataView>> = {}, keyOf: (key: string) => string) =>
  Object.fromEntries(Object.entries(views).map(([key, view]) => [keyOf(key), copyBytes(view)]));

export const describeAdvertisement = (result: ScanResult): Advertisement => ({
  id: result.device.deviceId,
  // The device's name is the one that the phone has cached, which may be an old one.
  name: result.localName || result.device.name || undefined,
  rssi: knownDbm(result.rssi),
  txPower: knownDbm(result.txPower),
  services: (result.uuids ?? []).map(toUuid),
  manufacturerData: copyAll(result.manufacturerData, String),
  serviceData: copyAll(result.serviceData, toUuid),
});

export const describeService = (service: PluginService): FoundService => ({
  uuid: toUuid(service.uuid),
  characteristics: service.characteristics.map(({ uuid, properties, descriptors }) => ({
    uuid: toUuid(uuid),
    properties: Object.entries(properties).flatMap(([name, isSet]) => (isSet ? [name] : [])),
    descriptors: descriptors.map((descriptor) => ({ uuid: toUuid(descriptor.uuid) })),
  })),
});
