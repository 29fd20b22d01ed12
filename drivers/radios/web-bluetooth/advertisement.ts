import { viewOf } from '../../core/bytes.js';
import type { Advertisement } from '../radio.js';
import { isBarred, isBarredManufacturerData } from './blocklist.js';

/** What a page may learn from an advertisement. Leave a test out to allow everything not blocklisted. */
export interface Visible {
  service?(uuid: string): boolean;
  company?(identifier: number): boolean;
}

/** The fields of an `advertisementreceived` event. */
export function advertisementFields(device: object, seen: Advertisement, visible: Visible = {}): object {
  const showsService = (uuid: string) => !isBarred(uuid) && (visible.service?.(uuid) ?? true);
  const manufacturerData = Object.entries(seen.manufacturerData)
    .filter(
      ([company, data]) => !isBarredManufacturerData(+company, data) && (visible.company?.(+company) ?? true),
    )
    .map(([company, data]) => [+company, viewOf(data)] as const);
  const serviceData = Object.entries(seen.serviceData)
    .filter(([uuid]) => showsService(uuid))
    .map(([uuid, data]) => [uuid, viewOf(data)] as const);
  return {
    device,
    name: seen.name,
    rssi: seen.rssi,
    txPower: seen.txPower,
    appearance: seen.appearance,
    uuids: seen.services.filter(showsService),
    manufacturerData: new Map(manufacturerData),
    serviceData: new Map(serviceData),
  };
}
