// The tag's side of the protocol, written apart from the driver's so that each checks the other.
import { clamp } from '../../core/clamp.js';
import { littleEndian } from '../../standard/fields.js';
import type { SensorTagAxes, SensorTagReadings, SensorTagSensor } from './protocol.js';

const HUMIDITY_FULL_SCALE = 0xfffc;

const clamped = (value: number, size: number, signed = false) => {
  const min = signed ? -(256 ** size) / 2 : 0;
  return littleEndian(clamp(Math.round(value), min, min + 256 ** size - 1), size);
};

/** The low twelve bits are a mantissa, and the high four a power of two. */
function compressed(value: number): number[] {
  let exponent = 0;
  while (exponent < 11 && Math.round(value / 2 ** exponent) > 0xfff) exponent++;
  const mantissa = clamp(Math.round(value / 2 ** exponent), 0, 0xfff);
  return littleEndian((exponent << 12) | mantissa, 2);
}

const axes = ({ x, y, z }: SensorTagAxes, fullScale: number) =>
  [x, y, z].flatMap((value) => clamped((value / fullScale) * 0x8000, 2, true));

export function frameOf(
  sensor: SensorTagSensor,
  { temperature, objectTemperature, humidity, pressure, lux, motion }: SensorTagReadings,
  { oldFirmware, range }: { oldFirmware: boolean; range: number },
): number[] {
  switch (sensor) {
    case 'humidity':
      return [(temperature + 40) / 165, humidity / 100].flatMap((share) =>
        clamped(Math.min(share * 0x10000, HUMIDITY_FULL_SCALE), 2),
      );
    case 'pressure':
      return oldFirmware
        ? [...compressed(temperature * 100), ...compressed(pressure)]
        : [...clamped(temperature * 100, 3, true), ...clamped(pressure, 3)];
    case 'infrared':
      return [objectTemperature, temperature].flatMap((value) =>
        clamped(Math.round(value * 32) * 4, 2, true),
      );
    case 'lux':
      return compressed(lux * 100);
    case 'motion':
      return [...axes(motion.gyro, 250), ...axes(motion.accel, range), ...axes(motion.mag, 4912)];
  }
}

/** Readings that drift slowly, with the tag tilting to and fro. */
export function roomAt(ms: number): SensorTagReadings {
  const wave = (seconds: number) => Math.sin((2 * Math.PI * ms) / (seconds * 1000));
  const tilt = 0.3 * wave(8);
  return {
    temperature: 22.5 + 0.6 * wave(240),
    objectTemperature: 19 + 1.5 * wave(50),
    humidity: 45 + 3 * wave(170),
    pressure: 101_325 + 20 * wave(600),
    lux: 320 + 110 * wave(40) + 25 * wave(9),
    motion: {
      gyro: { x: 13.5 * Math.cos((2 * Math.PI * ms) / 8000), y: 0, z: 0 },
      accel: { x: 0, y: Math.sin(tilt), z: Math.cos(tilt) },
      mag: { x: 20, y: -44 * Math.sin(tilt), z: -44 * Math.cos(tilt) },
    },
  };
}
