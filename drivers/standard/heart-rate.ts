import { defineCharacteristic } from '../core/characteristic.js';
import { hasBit, indexIn } from './fields.js';
import { measurementDecoder } from './strict.js';

const service = 0x180d;

const LOCATIONS = ['other', 'chest', 'wrist', 'finger', 'hand', 'ear-lobe', 'foot'] as const;

export type BodySensorLocation = (typeof LOCATIONS)[number];

export interface HeartRateMeasurement {
  readonly bpm: number;
  /** Whether the sensor touches the skin; null if it cannot tell. */
  readonly contact: boolean | null;
  /** In kJ since the last reset, stopping at 65,535. Most frames leave it out. */
  readonly energy: number | null;
  /** The times between the beats since the last frame, in ms, oldest first. */
  readonly rrIntervals: readonly number[];
}

export const heartRateMeasurement = /* @__PURE__ */ defineCharacteristic<HeartRateMeasurement, never>({
  service,
  uuid: 0x2a37,
  decode: /* @__PURE__ */ measurementDecoder((read) => {
    const flags = read.uint(1);
    const bpm = read.uint(hasBit(flags, 0) ? 2 : 1);
    const energy = hasBit(flags, 3) ? read.uint(2) : null;
    const rrIntervals = [];
    // Some straps add an odd byte at the end.
    while (hasBit(flags, 4) && read.remaining >= 2) rrIntervals.push((read.uint(2) * 1000) / 1024);
    return { bpm, contact: hasBit(flags, 2) ? hasBit(flags, 1) : null, energy, rrIntervals };
  }),
});

export const bodySensorLocation = /* @__PURE__ */ defineCharacteristic<BodySensorLocation | null, never>({
  service,
  uuid: 0x2a38,
  decode: (view) => LOCATIONS[view.getUint8(0)] ?? null,
});

export const heartRateControlPoint = /* @__PURE__ */ defineCharacteristic({
  service,
  uuid: 0x2a39,
  encode: (command: 'reset-energy') => Uint8Array.of(indexIn('command', ['reset-energy'], command) + 1),
});
