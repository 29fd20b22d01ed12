import { defineCharacteristic } from '../core/characteristic.js';
import { inRange } from '../core/validate.js';
import { readDateTime } from './date-time.js';
import { ABSOLUTE_ZERO, hasBit, littleEndian, tidy } from './fields.js';
import { readMedicalFloat } from './medical-float.js';
import { checkSize, measurementDecoder, outOfRange } from './strict.js';

const service = 0x1809;

const TYPES = [
  'armpit',
  'body',
  'ear',
  'finger',
  'gastrointestinal',
  'mouth',
  'rectum',
  'toe',
  'eardrum',
] as const;

/** Where on the body a temperature is taken. */
export type TemperatureType = (typeof TYPES)[number];

export interface TemperatureMeasurement {
  /** In °C, whichever unit it was sent in. Null if the measurement failed, and infinite if out of range. */
  readonly temperature: number | null;
  /** The unit that the device used. */
  readonly sentIn: '°C' | '°F';
  /** By the device's clock, with no time zone: `2024-03-09T08:30:00`. */
  readonly time: string | null;
  readonly type: TemperatureType | null;
}

/** In °C, beyond any thermometer. An IEEE 754 float in place of the IEEE 11073 one reads as far more. */
const HOTTEST = 10_000;

/** An infinite value is the device's own way to say "out of range". */
const isImpossible = (celsius: number) =>
  Number.isFinite(celsius) && (celsius < ABSOLUTE_ZERO || celsius > HOTTEST);

const typeOf = (code: number) => TYPES[code - 1] ?? null;

const measurement = (uuid: number) =>
  defineCharacteristic<TemperatureMeasurement, never>({
    service,
    uuid,
    secure: true,
    decode: measurementDecoder((read) => {
      const flags = read.uint(1);
      const fahrenheit = hasBit(flags, 0);
      const sent = readMedicalFloat(read, 4);
      const temperature = fahrenheit && sent !== null ? tidy((sent - 32) / 1.8) : sent;
      if (temperature !== null && isImpossible(temperature)) throw outOfRange(temperature);
      return {
        temperature,
        sentIn: fahrenheit ? '°F' : '°C',
        time: hasBit(flags, 1) ? readDateTime(read) : null,
        type: hasBit(flags, 2) ? typeOf(read.uint(1)) : null,
      };
    }),
  });

/** The final reading. */
export const temperatureMeasurement = /* @__PURE__ */ measurement(0x2a1c);
/** The readings on the way to it. */
export const intermediateTemperature = /* @__PURE__ */ measurement(0x2a1e);

export const temperatureType = /* @__PURE__ */ defineCharacteristic<TemperatureType | null, never>({
  service,
  uuid: 0x2a1d,
  secure: true,
  decode: (view) => typeOf(view.getUint8(0)),
});

/** In ms, to the nearest second. 0 turns periodic measurement off. */
export const measurementInterval = /* @__PURE__ */ defineCharacteristic({
  service,
  uuid: 0x2a21,
  secure: true,
  decode(view) {
    checkSize(view, 2);
    return view.getUint16(0, true) * 1000;
  },
  encode(ms: number) {
    const seconds = ms === 0 ? 0 : inRange('An interval in ms, unless 0,', ms, 1000, 65_535_000) / 1000;
    return Uint8Array.from(littleEndian(Math.round(seconds), 2));
  },
});
