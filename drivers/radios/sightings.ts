import { shortUuid } from '../core/uuid.js';
import {
  decodeEddystone,
  decodeIBeacon,
  EDDYSTONE_SERVICE,
  IBEACON_COMPANY,
  type EddystoneFrame,
  type IBeacon,
} from '../standard/beacons.js';
import { serviceName } from '../standard/names.js';
import type { Advertisement } from './radio.js';
import { mergeSensor, sensorFrameOf, type Sensor } from './sensors.js';

export type Beacon = EddystoneFrame | ({ readonly type: 'ibeacon' } & IBeacon);

function decoded(data: Uint8Array | undefined, decode: (data: Uint8Array) => Beacon): Beacon[] {
  try {
    return data ? [decode(data)] : [];
  } catch {
    // Apple's devices, above all, send much that is not a beacon.
    return [];
  }
}

/** The beacon frames in an advertisement. */
export const beaconsOf = ({ serviceData, manufacturerData }: Advertisement): Beacon[] => [
  ...decoded(serviceData[EDDYSTONE_SERVICE], decodeEddystone),
  ...decoded(manufacturerData[IBEACON_COMPANY], (data) => ({ type: 'ibeacon', ...decodeIBeacon(data) })),
];

export const serviceLabel = (uuid: string): string => serviceName(uuid) ?? shortUuid(uuid);

/** A device as a scan has heard it so far. */
export interface Sighting {
  readonly advertisement: Advertisement;
  /** The latest frame of each type, since a beacon sends them in turn. */
  readonly beacons: readonly Beacon[];
  /** Present if it advertises readings. */
  readonly sensor?: Sensor;
  /** By `Date.now()`. */
  readonly heardAt: number;
}

export const strongestFirst = (a: Sighting, b: Sighting): number =>
  (b.advertisement.rssi ?? -999) - (a.advertisement.rssi ?? -999);

const DEVICES_KEPT = 2000;

/** The devices in sight, in the order that they were first heard. */
export class Sightings extends Map<string, Sighting> {
  hear(advertisement: Advertisement): Sighting {
    const before = this.get(advertisement.id);
    const frames = [...(before?.beacons ?? []), ...beaconsOf(advertisement)];
    const sighting = {
      // A name comes in a scan response, which not every advertisement has.
      advertisement: advertisement.name
        ? advertisement
        : { ...advertisement, name: before?.advertisement.name },
      beacons: [...new Map(frames.map((frame) => [frame.type, frame])).values()],
      sensor: mergeSensor(before?.sensor, sensorFrameOf(advertisement)),
      heardAt: Date.now(),
    };
    this.set(advertisement.id, sighting);
    if (this.size > DEVICES_KEPT) {
      const stalest = [...this.values()].reduce((a, b) => (b.heardAt < a.heardAt ? b : a));
      this.delete(stalest.advertisement.id);
    }
    return sighting;
  }

  /** Drops the devices that have been silent for `ms`. */
  expire(ms: number): void {
    for (const [id, { heardAt }] of this) if (Date.now() - heardAt > ms) this.delete(id);
  }
}
