import { defineCharacteristic } from '../../core/characteristic.js';
import { BleError } from '../../core/errors.js';
import type { Probes } from '../common/probes.js';

export const SERVICE = '00000100-caab-3792-3d44-97ae51c1407a';
export const COMPANY = 0x09c7;
/** The first byte of the manufacturer data. The maker's displays and repeaters have others. */
export const PROBE_PRODUCT = 0x01;

export interface ProbeStatus {
  /** The core and the ambient temperature. */
  readonly probes: Probes;
  /** At the surface of the food, in °C. */
  readonly surface: number | null;
  readonly batteryLow: boolean;
}

/** Offsets in a status. */
export const TEMPERATURES_AT = 8;
export const MODE_AT = 21;
export const SENSORS_AT = 22;

export const NORMAL = 0;
export const INSTANT_READ = 1;

/** Each of the eight sensors has 13 bits, which count from −20 °C in twentieths of a degree. */
export const SENSOR_BITS = 13;
export const LARGEST_RAW = 2 ** SENSOR_BITS - 1;
export const STEPS_PER_DEGREE = 20;
export const RAW_AT_ZERO = 400;

/** Counted from 0 at the tip. The probe picks each role's sensor, and gives it as a distance from these. */
const FIRST_SURFACE_SENSOR = 3;
const FIRST_AMBIENT_SENSOR = 4;

/** Null at either end of the scale, which is where a sensor with no reading rests. */
function readSensor(view: DataView, sensor: number): number | null {
  const bit = sensor * SENSOR_BITS;
  const raw = (view.getUint32(TEMPERATURES_AT + Math.floor(bit / 8), true) >>> (bit % 8)) & LARGEST_RAW;
  if (raw === 0 || raw === LARGEST_RAW) return null;
  return (raw - RAW_AT_ZERO) / STEPS_PER_DEGREE;
}

/** The prediction, and whatever later firmware adds, come after what is read here. */
export const probeStatus = /* @__PURE__ */ defineCharacteristic<ProbeStatus, never>({
  service: SERVICE,
  uuid: '00000101-caab-3792-3d44-97ae51c1407a',
  decode(view) {
    const mode = view.getUint8(MODE_AT) & 0b11;
    const sensors = view.getUint8(SENSORS_AT);
    const batteryLow = (sensors & 1) === 1;
    // An instant read measures only the tip.
    if (mode === INSTANT_READ) {
      return { probes: Object.freeze([readSensor(view, 0), null]), surface: null, batteryLow };
    }
    if (mode !== NORMAL) {
      throw new BleError('malformed', 'The probe reports a fault in place of temperatures.');
    }
    const core = readSensor(view, (sensors >> 1) & 0b111);
    const surface = readSensor(view, FIRST_SURFACE_SENSOR + ((sensors >> 4) & 0b11));
    const ambient = readSensor(view, FIRST_AMBIENT_SENSOR + (sensors >> 6));
    return { probes: Object.freeze([core, ambient]), surface, batteryLow };
  },
});
