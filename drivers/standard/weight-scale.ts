import { defineCharacteristic } from '../core/characteristic.js';
import { readDateTime } from './date-time.js';
import { hasBit, namedBits, tidy } from './fields.js';
import { measurementDecoder } from './strict.js';

const service = 0x181d;

const KG_PER_POUND = 0.45359237;
const METRES_PER_INCH = 0.0254;
const UNSUCCESSFUL = 0xffff;
const UNKNOWN_USER = 0xff;

const WEIGHT_RESOLUTIONS = [0.5, 0.2, 0.1, 0.05, 0.02, 0.01, 0.005];
const HEIGHT_RESOLUTIONS = [0.01, 0.005, 0.001];

export interface WeightMeasurement {
  /** In kg, whichever unit it was sent in. Null if the measurement failed. */
  readonly weight: number | null;
  /** The unit that the device used. */
  readonly sentIn: 'kg' | 'lb';
  /** By the device's clock, with no time zone: `2024-03-09T08:30:00`. */
  readonly time: string | null;
  readonly user: number | null;
  readonly bmi: number | null;
  /** In metres. */
  readonly height: number | null;
}

export interface WeightScaleFeature {
  readonly time: boolean;
  readonly multipleUsers: boolean;
  readonly bmi: boolean;
  /** In kg. */
  readonly weightResolution: number | null;
  /** In metres. */
  readonly heightResolution: number | null;
}

export const weightMeasurement = /* @__PURE__ */ defineCharacteristic<WeightMeasurement, never>({
  service,
  uuid: 0x2a9d,
  secure: true,
  decode: /* @__PURE__ */ measurementDecoder((read) => {
    const flags = read.uint(1);
    const imperial = hasBit(flags, 0);
    const weight = read.uint(2);
    const time = hasBit(flags, 1) ? readDateTime(read) : null;
    const user = hasBit(flags, 2) ? read.uint(1) : UNKNOWN_USER;
    return {
      weight: weight === UNSUCCESSFUL ? null : tidy(weight * (imperial ? KG_PER_POUND / 100 : 0.005)),
      sentIn: imperial ? 'lb' : 'kg',
      time,
      user: user === UNKNOWN_USER ? null : user,
      bmi: hasBit(flags, 3) ? read.uint(2) / 10 : null,
      height: hasBit(flags, 3) ? tidy(read.uint(2) * (imperial ? METRES_PER_INCH / 10 : 0.001)) : null,
    };
  }),
});

export const weightScaleFeature = /* @__PURE__ */ defineCharacteristic<WeightScaleFeature, never>({
  service,
  uuid: 0x2a9e,
  secure: true,
  decode(view) {
    const bits = view.getUint32(0, true);
    return {
      ...namedBits(bits, ['time', 'multipleUsers', 'bmi']),
      weightResolution: WEIGHT_RESOLUTIONS[((bits >> 3) & 0xf) - 1] ?? null,
      heightResolution: HEIGHT_RESOLUTIONS[((bits >> 7) & 7) - 1] ?? null,
    };
  },
});
