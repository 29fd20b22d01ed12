import { defineCharacteristic } from '../core/characteristic.js';
import { readDateTime } from './date-time.js';
import { hasBit, namedBits, type FieldReader } from './fields.js';
import { readMedicalFloat } from './medical-float.js';
import { measurementDecoder } from './strict.js';
import { checkUpTo, possiblePulse } from './vital-signs.js';

const service = 0x1822;

const FIRST_STATUS_BIT = 5;
const STATUSES = [
  'ongoing',
  'earlyEstimate',
  'validated',
  'fullyQualified',
  'stored',
  'demonstration',
  'test',
  'calibrating',
  'unavailable',
  'questionable',
  'invalid',
] as const;

/** Both are null if the device marks them as unavailable, as invalid, or as made up for a demonstration or a test. */
export interface OximeterReading {
  /** The oxygen saturation, in %. */
  readonly spo2: number | null;
  /** In beats a minute. */
  readonly pulse: number | null;
}

interface OximeterDetails {
  readonly status: Readonly<Record<(typeof STATUSES)[number], boolean>> | null;
  /** The standard's 24 bits of device and sensor status. 0 means that all is well. */
  readonly sensorStatus: number | null;
  /** The strength of the pulse, in %. */
  readonly amplitude: number | null;
}

export interface PlxContinuousMeasurement extends OximeterReading, OximeterDetails {
  /** Averaged over less time. */
  readonly fast: OximeterReading | null;
  /** Averaged over more time. */
  readonly slow: OximeterReading | null;
}

export interface PlxSpotCheckMeasurement extends OximeterReading, OximeterDetails {
  /** By the device's clock, with no time zone: `2024-03-09T08:30:00`. Null if that clock is not set. */
  readonly time: string | null;
}

const NO_READING = { spo2: null, pulse: null };

const readPair = (read: FieldReader): OximeterReading => ({
  spo2: readMedicalFloat(read, 2),
  pulse: readMedicalFloat(read, 2),
});

/** Both measurements end with these three fields. `flags` has their three bits lowest. */
const readDetails = (read: FieldReader, flags: number): OximeterDetails => ({
  status: hasBit(flags, 0) ? namedBits(read.uint(2) >> FIRST_STATUS_BIT, STATUSES) : null,
  sensorStatus: hasBit(flags, 1) ? read.uint(3) : null,
  amplitude: hasBit(flags, 2) ? readMedicalFloat(read, 2) : null,
});

function judge({ spo2, pulse }: OximeterReading, { status }: OximeterDetails): OximeterReading {
  if (status && (status.unavailable || status.invalid || status.demonstration || status.test)) {
    return NO_READING;
  }
  // An oximeter with no finger in it may send zeros.
  return { spo2: spo2 === 0 ? null : checkUpTo(spo2, 100), pulse: possiblePulse(pulse) };
}

export const plxContinuousMeasurement = /* @__PURE__ */ defineCharacteristic<PlxContinuousMeasurement, never>(
  {
    service,
    uuid: 0x2a5f,
    secure: true,
    decode: /* @__PURE__ */ measurementDecoder((read) => {
      const flags = read.uint(1);
      const normal = readPair(read);
      const fast = hasBit(flags, 0) ? readPair(read) : null;
      const slow = hasBit(flags, 1) ? readPair(read) : null;
      const details = readDetails(read, flags >> 2);
      return {
        ...judge(normal, details),
        fast: fast && judge(fast, details),
        slow: slow && judge(slow, details),
        ...details,
      };
    }),
  },
);

export const plxSpotCheckMeasurement = /* @__PURE__ */ defineCharacteristic<PlxSpotCheckMeasurement, never>({
  service,
  uuid: 0x2a5e,
  secure: true,
  decode: /* @__PURE__ */ measurementDecoder((read) => {
    const flags = read.uint(1);
    const reading = readPair(read);
    const time = hasBit(flags, 0) ? readDateTime(read) : null;
    const details = readDetails(read, flags >> 1);
    const isClockUnset = hasBit(flags, 4);
    return { ...judge(reading, details), time: isClockUnset ? null : time, ...details };
  }),
});
