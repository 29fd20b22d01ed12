import { defineCharacteristic } from '../core/characteristic.js';
import { addToDateTime, readDateTime } from './date-time.js';
import { type FieldReader, hasBit, namedBits, tidy } from './fields.js';
import { readMedicalFloat } from './medical-float.js';
import { measurementDecoder, outOfRange } from './strict.js';

const service = 0x1808;

/** From glucose's molar mass. */
const MG_DL_PER_MMOL_L = 18.0156;

const SAMPLES = [
  'capillary-blood',
  'capillary-plasma',
  'venous-blood',
  'venous-plasma',
  'arterial-blood',
  'arterial-plasma',
  'undetermined-blood',
  'undetermined-plasma',
  'interstitial-fluid',
  'control-solution',
] as const;

const LOCATIONS = ['finger', 'alternate-site', 'ear-lobe', 'control-solution'] as const;

const STATUS = [
  'lowBattery',
  'malfunction',
  'sampleTooSmall',
  'stripInsertionError',
  'wrongStrip',
  'resultTooHigh',
  'resultTooLow',
  'tooHot',
  'tooCold',
  'readInterrupted',
  'deviceFault',
  'timeFault',
] as const;

const FEATURES = [
  'lowBattery',
  'malfunction',
  'sampleSize',
  'stripInsertionError',
  'wrongStrip',
  'resultRange',
  'temperatureRange',
  'readInterrupted',
  'deviceFault',
  'timeFault',
  'multipleBonds',
] as const;

export interface GlucoseMeasurement {
  readonly sequence: number;
  /** By the device's clock, with its offset added and no time zone: `2024-03-09T08:30:00`. */
  readonly time: string | null;
  /** How far the user has moved that clock, in ms. */
  readonly timeOffset: number | null;
  /** In mg/dL, whichever unit it was sent in. Null if there is no result, and infinite if out of range. */
  readonly concentration: number | null;
  /** The same in mmol/L. */
  readonly molarConcentration: number | null;
  /** The unit that the device used. */
  readonly sentIn: 'mg/dL' | 'mmol/L' | null;
  readonly sample: (typeof SAMPLES)[number] | null;
  readonly location: (typeof LOCATIONS)[number] | null;
  readonly status: Readonly<Record<(typeof STATUS)[number], boolean>> | null;
  /** Whether a `glucose_measurement_context` with the same sequence number comes next. */
  readonly contextFollows: boolean;
}

/** Which faults the meter can detect, and whether it pairs with more than one central. */
export type GlucoseFeature = Readonly<Record<(typeof FEATURES)[number], boolean>>;

const toMgPerDl = (molar: number | null) => (molar === null ? null : tidy(molar * MG_DL_PER_MMOL_L));
const toMmolPerL = (mass: number | null) => (mass === null ? null : tidy(mass / MG_DL_PER_MMOL_L));

function readResult(read: FieldReader, molar: boolean) {
  // Sent in mol/L or kg/L.
  const sent = readMedicalFloat(read, 2, molar ? 3 : 5);
  if (sent !== null && Number.isFinite(sent) && sent < 0) throw outOfRange(sent);
  const nibbles = read.uint(1);
  return {
    concentration: molar ? toMgPerDl(sent) : sent,
    molarConcentration: molar ? sent : toMmolPerL(sent),
    sentIn: molar ? 'mmol/L' : 'mg/dL',
    sample: SAMPLES[(nibbles & 0xf) - 1] ?? null,
    location: LOCATIONS[(nibbles >> 4) - 1] ?? null,
  } as const;
}

export const glucoseMeasurement = /* @__PURE__ */ defineCharacteristic<GlucoseMeasurement, never>({
  service,
  uuid: 0x2a18,
  secure: true,
  decode: /* @__PURE__ */ measurementDecoder((read) => {
    const flags = read.uint(1);
    const sequence = read.uint(2);
    const baseTime = readDateTime(read);
    const timeOffset = hasBit(flags, 0) ? read.int(2) * 60_000 : null;
    return {
      sequence,
      time: baseTime === null ? null : addToDateTime(baseTime, timeOffset ?? 0),
      timeOffset,
      ...(hasBit(flags, 1)
        ? readResult(read, hasBit(flags, 2))
        : { concentration: null, molarConcentration: null, sentIn: null, sample: null, location: null }),
      status: hasBit(flags, 3) ? namedBits(read.uint(2), STATUS) : null,
      contextFollows: hasBit(flags, 4),
    };
  }),
});

export const glucoseFeature = /* @__PURE__ */ defineCharacteristic<GlucoseFeature, never>({
  service,
  uuid: 0x2a51,
  secure: true,
  decode: (view) => namedBits(view.getUint16(0, true), FEATURES),
});
