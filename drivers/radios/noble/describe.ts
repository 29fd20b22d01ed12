import { copyBytes, viewOf } from '../../core/bytes.js';
import { toUuid } from '../../core/uuid.js';
import { knownDbm } from '../dbm.js';
import type { Advertisement } from '../radio.js';
import type { NoblePeripheral } from './api.js';

const LONGEST_SHORT_UUID = 8;
const COMPANY_BYTES = 2;

/** noble writes no dashes, and its HCI binding drops leading zeros too: `a06` is 0x0a06. */
export function fullUuid(uuid: string): string {
  if (uuid.length <= LONGEST_SHORT_UUID) return toUuid(uuid.padStart(LONGEST_SHORT_UUID, '0'));
  return toUuid(uuid.replace(/^(\w{8})(\w{4})(\w{4})(\w{4})/, '$1-$2-$3-$4-'));
}

function byCompany(data: Uint8Array | undefined): Advertisement['manufacturerData'] {
  if (!data || data.length < COMPANY_BYTES) return {};
  return { [viewOf(data).getUint16(0, true)]: copyBytes(data.subarray(COMPANY_BYTES)) };
}

export function describeAdvertisement({ id, rssi, advertisement }: NoblePeripheral): Advertisement {
  const { localName, txPowerLevel, serviceUuids, serviceData, manufacturerData } = advertisement;
  return {
    id,
    name: localName || undefined,
    rssi: knownDbm(rssi),
    txPower: knownDbm(txPowerLevel),
    services: (serviceUuids ?? []).map(fullUuid),
    manufacturerData: byCompany(manufacturerData),
    serviceData: Object.fromEntries(
      (serviceData ?? []).map(({ uuid, data }) => [fullUuid(uuid), copyBytes(data)]),
    ),
  };
}
