import { copyBytes } from '../../core/bytes.js';
import { defineCharacteristic } from '../../core/characteristic.js';
import { BleError } from '../../core/errors.js';
import { FieldReader, namedBits } from '../../standard/fields.js';

/** The first three also measure the air's temperature, and the first of them that is on supplies it. */
export const SENSORS = ['humidity', 'pressure', 'infrared', 'lux', 'motion'] as const;

export type SensorTagSensor = (typeof SENSORS)[number];

export interface SensorTagAxes {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

export interface SensorTagMotion {
  /** In °/s. */
  readonly gyro: SensorTagAxes;
  /** In g. */
  readonly accel: SensorTagAxes;
  /** In µT. */
  readonly mag: SensorTagAxes;
}

export interface SensorTagKeys {
  readonly left: boolean;
  readonly right: boolean;
  /** Whether a magnet is near. */
  readonly reed: boolean;
}

export interface SensorTagLeds {
  readonly red: boolean;
  readonly green: boolean;
  readonly buzzer: boolean;
}

export interface SensorTagReadings {
  /** Of the air, in °C. */
  readonly temperature: number;
  /** Of whatever the infrared sensor faces, in °C. */
  readonly objectTemperature: number;
  /** In %. */
  readonly humidity: number;
  /** In Pa. */
  readonly pressure: number;
  readonly lux: number;
  readonly motion: SensorTagMotion;
}

interface Layout {
  /** The short UUID of the service. Those of its data, configuration and period follow it. */
  readonly service: number;
  /** The reading that only this sensor gives. */
  readonly field: keyof SensorTagReadings;
  decode(read: FieldReader): Partial<SensorTagReadings>;
}

export const MAX_PERIOD = 2550;
/** TI's 2015 firmware never starts the motion sensor if it is switched on with a longer period than this. */
export const MAX_MOTION_START_PERIOD = 1000;

/** The older CC2541 tag's accelerometer. That tag has other chips behind three of the CC2650's UUIDs. */
export const CC2541_SERVICE = 0xaa10;

/** Firmware 0.89 sends two words from the barometer, and later firmware two 24-bit values. */
export const SHORT_BAROMETER_FRAME = 4;
export const LONG_BAROMETER_FRAME = 6;

/** The chip never sets its lowest two bits, so this is the firmware's mark for a reading that failed. */
const FAILED_HUMIDITY = 0xffff;
/** Nearly twice what the barometer can measure, in Pa. */
const MAX_PRESSURE = 200_000;
/** The light sensor's full scale. */
const MAX_LUX = 83_865.6;

export const minPeriod = (sensor?: SensorTagSensor): number => (sensor === 'infrared' ? 300 : 100);

export const tagUuid = (short: number): string => `f000${short.toString(16)}-0451-4000-b000-000000000000`;

/** The low twelve bits are a mantissa, and the high four a power of two. */
const decompress = (word: number) => (word & 0xfff) * 2 ** (word >> 12);

const axes = (read: FieldReader, fullScale: number) => {
  const next = () => (read.int(2) * fullScale) / 0x8000;
  return Object.freeze({ x: next(), y: next(), z: next() });
};

const failedReading = (sensor: SensorTagSensor) =>
  new BleError('malformed', `The tag's ${sensor} sensor sent a reading that cannot be true.`);

export const LAYOUTS: Readonly<Record<SensorTagSensor, Layout>> = {
  humidity: {
    service: 0xaa20,
    field: 'humidity',
    decode(read) {
      const temperature = (read.uint(2) * 165) / 0x10000 - 40;
      const raw = read.uint(2);
      if (raw === FAILED_HUMIDITY) throw failedReading('humidity');
      return { temperature, humidity: (raw * 100) / 0x10000 };
    },
  },
  pressure: {
    service: 0xaa40,
    field: 'pressure',
    decode(read) {
      const readings =
        read.remaining === SHORT_BAROMETER_FRAME
          ? { temperature: decompress(read.uint(2)) / 100, pressure: decompress(read.uint(2)) }
          : { temperature: read.int(3) / 100, pressure: read.uint(3) };
      if (readings.pressure > MAX_PRESSURE) throw failedReading('pressure');
      return readings;
    },
  },
  infrared: {
    service: 0xaa00,
    field: 'objectTemperature',
    decode: (read) => ({ objectTemperature: (read.int(2) >> 2) / 32, temperature: (read.int(2) >> 2) / 32 }),
  },
  lux: {
    service: 0xaa70,
    field: 'lux',
    decode(read) {
      const lux = decompress(read.uint(2)) / 100;
      if (lux > MAX_LUX) throw failedReading('lux');
      return { lux };
    },
  },
  motion: {
    service: 0xaa80,
    field: 'motion',
    decode: (read) => ({
      motion: Object.freeze({ gyro: axes(read, 250), accel: axes(read, 8), mag: axes(read, 4912) }),
    }),
  },
};

const FAILED = 0xff;
const ALL_AXES = 0x7f;
/** The one range that is right whether or not the firmware applies this byte. */
const RANGE_8G = 0x02;

/** The characteristics of one sensor. */
export function sensorTable(sensor: SensorTagSensor) {
  const { service: first, decode } = LAYOUTS[sensor];
  const service = tagUuid(first);
  return {
    service,

    data: defineCharacteristic({
      service,
      uuid: tagUuid(first + 1),
      decode: (view) => ({
        readings: decode(new FieldReader(view)),
        zeros: !copyBytes(view).some(Boolean),
      }),
    }),

    config: defineCharacteristic({
      service,
      uuid: tagUuid(first + 2),
      decode: (view) => ({ failed: view.getUint8(0) === FAILED }),
      encode: (on: boolean) =>
        sensor === 'motion' ? Uint8Array.of(on ? ALL_AXES : 0, RANGE_8G) : Uint8Array.of(Number(on)),
    }),

    period: defineCharacteristic({
      service,
      uuid: tagUuid(first + (sensor === 'pressure' ? 4 : 3)),
      encode: (ms: number) => Uint8Array.of(ms / 10),
    }),
  };
}

export const keys = /* @__PURE__ */ defineCharacteristic<SensorTagKeys, never>({
  service: 0xffe0,
  uuid: 0xffe1,
  decode: (view) => Object.freeze(namedBits(view.getUint8(0), ['left', 'right', 'reed'] as const)),
});

/** Only these three bits can be sent, for the next one erases the tag's flash memory. */
export const ledData = /* @__PURE__ */ defineCharacteristic({
  service: /* @__PURE__ */ tagUuid(0xaa64),
  uuid: /* @__PURE__ */ tagUuid(0xaa65),
  encode: ({ red, green, buzzer }: SensorTagLeds) =>
    Uint8Array.of((red ? 1 : 0) | (green ? 2 : 0) | (buzzer ? 4 : 0)),
});

/**
 * Makes the tag obey `ledData`, which must be written first. Until then that byte holds the result of the tag's
 * self-test, in which a working barometer sets the bit that erases the flash memory.
 */
export const ledMode = /* @__PURE__ */ defineCharacteristic({
  service: /* @__PURE__ */ tagUuid(0xaa64),
  uuid: /* @__PURE__ */ tagUuid(0xaa66),
  encode: (mode: 'local' | 'remote') => Uint8Array.of(Number(mode === 'remote')),
});
