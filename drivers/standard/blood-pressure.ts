import { viewOf } from '../core/bytes.js';
import { defineCharacteristic } from '../core/characteristic.js';
import { readDateTime } from './date-time.js';
import { FieldReader, hasBit } from './fields.js';
import { readMedicalFloat } from './medical-float.js';
import { measurementDecoder } from './strict.js';
import { checkUpTo, possiblePulse } from './vital-signs.js';

export interface BloodPressureStatus {
  readonly movement: boolean;
  readonly looseCuff: boolean;
  readonly irregularPulse: boolean;
  readonly pulseTooHigh: boolean;
  readonly pulseTooLow: boolean;
  readonly wrongPosition: boolean;
}

export interface BloodPressureMeasurement {
  /** In mmHg, whichever unit it was sent in, as are the next two. */
  readonly systolic: number | null;
  readonly diastolic: number | null;
  readonly mean: number | null;
  /** The unit that the device used. */
  readonly sentIn: 'mmHg' | 'kPa';
  /** By the device's clock, with no time zone: `2024-03-09T08:30:00`. */
  readonly time: string | null;
  /** In beats a minute. */
  readonly pulse: number | null;
  readonly user: number | null;
  readonly status: BloodPressureStatus | null;
}

const MMHG_PER_KPA = 7.500616;
/** In mmHg, and above what any cuff inflates to. */
const HIGHEST_PRESSURE = 500;
const UNKNOWN_USER = 0xff;

/** A Beurer BM85 sets a reserved flag, swaps the bytes of its pulse, and adds a user that it does not flag. */
const BM85_FLAGS = 0x56;
const BM85_FIELDS_LENGTH = 18;

function readPressure(read: FieldReader, isKilopascals: boolean): number | null {
  const sent = readMedicalFloat(read, 2);
  // Some cuffs send 0 for what they do not measure.
  if (sent === null || sent === 0) return null;
  return checkUpTo(isKilopascals ? Math.round(sent * MMHG_PER_KPA * 100) / 100 : sent, HIGHEST_PRESSURE);
}

function readPulse(read: FieldReader, isSwapped: boolean): number | null {
  const bytes = Uint8Array.of(read.uint(1), read.uint(1));
  if (isSwapped) bytes.reverse();
  return possiblePulse(readMedicalFloat(new FieldReader(viewOf(bytes)), 2));
}

function toStatus(bits: number): BloodPressureStatus {
  const pulseRange = (bits >> 3) & 0b11;
  return {
    movement: hasBit(bits, 0),
    looseCuff: hasBit(bits, 1),
    irregularPulse: hasBit(bits, 2),
    pulseTooHigh: pulseRange === 1,
    pulseTooLow: pulseRange === 2,
    wrongPosition: hasBit(bits, 5),
  };
}

function readMeasurement(read: FieldReader): BloodPressureMeasurement {
  const flags = read.uint(1);
  const isKilopascals = hasBit(flags, 0);
  const isBm85 = flags === BM85_FLAGS && read.remaining === BM85_FIELDS_LENGTH;
  const systolic = readPressure(read, isKilopascals);
  const diastolic = readPressure(read, isKilopascals);
  const mean = readPressure(read, isKilopascals);
  const time = hasBit(flags, 1) ? readDateTime(read) : null;
  const pulse = hasBit(flags, 2) ? readPulse(read, isBm85) : null;
  const user = hasBit(flags, 3) || isBm85 ? read.uint(1) : UNKNOWN_USER;
  return {
    systolic,
    diastolic,
    mean,
    sentIn: isKilopascals ? 'kPa' : 'mmHg',
    time,
    pulse,
    user: user === UNKNOWN_USER ? null : user,
    status: hasBit(flags, 4) ? toStatus(read.uint(2)) : null,
  };
}

export const bloodPressureMeasurement = /* @__PURE__ */ defineCharacteristic<BloodPressureMeasurement, never>(
  {
    service: 0x1810,
    uuid: 0x2a35,
    secure: true,
    decode: /* @__PURE__ */ measurementDecoder(readMeasurement),
  },
);
