// Ruuvi's data formats 5 (RuuviTag) and 6 (Ruuvi Air). Every field is big-endian.
import { copyBytes, viewOf, type Bytes } from '../core/bytes.js';
import { BleError } from '../core/errors.js';
import { hasBit } from './fields.js';

/** Ruuvi's advertisements are the manufacturer data of this company. */
export const RUUVI_COMPANY = 0x0499;

/** A reading is null if the device could not measure it, and absent if its format has no place for it. */
export interface RuuviReadings {
  readonly format: 5 | 6;
  /** In °C. */
  readonly temperature: number | null;
  /** In %. */
  readonly humidity: number | null;
  /** In Pa. */
  readonly pressure: number | null;
  /** Counts the measurements, and wraps round. */
  readonly sequence: number | null;
  /** In g. */
  readonly acceleration?: { readonly x: number; readonly y: number; readonly z: number } | null;
  /** The cell's, in V. */
  readonly voltage?: number | null;
  /** In dBm. */
  readonly txPower?: number | null;
  /** Counts the times that it was moved, and wraps round after 254. */
  readonly movements?: number | null;
  /** In µg/m³. */
  readonly pm25?: number | null;
  /** In ppm. */
  readonly co2?: number | null;
  /** An index, on which 100 is the room's usual level. */
  readonly voc?: number | null;
  /** An index, on which 1 is the room's usual level. */
  readonly nox?: number | null;
  /** In lx. */
  readonly illuminance?: number | null;
  /** While true, the air readings are not yet reliable. */
  readonly calibrating?: boolean;
}

export const RUUVI_UNITS: Readonly<Record<string, string>> = {
  temperature: '°C',
  humidity: '%',
  pressure: 'Pa',
  acceleration: 'g',
  voltage: 'V',
  txPower: 'dBm',
  pm25: 'µg/m³',
  co2: 'ppm',
  illuminance: 'lx',
};

const TAG = 5;
const AIR = 6;
const ENCRYPTED = 8;
/** Without the address at the end, which a tag leaves out when it is connected. */
const TAG_LENGTH = 18;
const AIR_LENGTH = 17;

const LOWEST_PRESSURE = 50_000;
const LOWEST_MILLIVOLTS = 1600;
const LOWEST_TX_POWER = -40;
/** Light is on a logarithmic scale, from 0 lx at step 0 to 65,535 lx at the top step. */
const TOP_LIGHT_STEP = 254;
const LIGHT_SPAN = 65_536;

/** A field of all ones has no reading. */
function unsigned(raw: number, bits: number, convert = (raw: number) => raw): number | null {
  return raw === 2 ** bits - 1 ? null : convert(raw);
}

/** A signed field has no reading at its lowest value. */
function signed(view: DataView, offset: number, stepsPerUnit: number): number | null {
  const raw = view.getInt16(offset);
  return raw === -0x8000 ? null : raw / stepsPerUnit;
}

const readClimate = (view: DataView) => ({
  temperature: signed(view, 1, 200),
  humidity: unsigned(view.getUint16(3), 16, (raw) => raw / 400),
  pressure: unsigned(view.getUint16(5), 16, (raw) => raw + LOWEST_PRESSURE),
});

function readTag(view: DataView): RuuviReadings {
  const x = signed(view, 7, 1000);
  const y = signed(view, 9, 1000);
  const z = signed(view, 11, 1000);
  const power = view.getUint16(13);
  return {
    format: TAG,
    ...readClimate(view),
    acceleration: x === null || y === null || z === null ? null : { x, y, z },
    voltage: unsigned(power >> 5, 11, (raw) => (raw + LOWEST_MILLIVOLTS) / 1000),
    txPower: unsigned(power & 0b11111, 5, (raw) => raw * 2 + LOWEST_TX_POWER),
    movements: unsigned(view.getUint8(15), 8),
    sequence: unsigned(view.getUint16(16), 16),
  };
}

const toLux = (step: number) => Math.round((LIGHT_SPAN ** (step / TOP_LIGHT_STEP) - 1) * 100) / 100;

function readAir(view: DataView): RuuviReadings {
  const flags = view.getUint8(16);
  // An index has nine bits, of which the lowest is among the flags.
  const index = (offset: number, flag: number) =>
    unsigned(view.getUint8(offset) * 2 + ((flags >> flag) & 1), 9);
  return {
    format: AIR,
    ...readClimate(view),
    pm25: unsigned(view.getUint16(7), 16, (raw) => raw / 10),
    co2: unsigned(view.getUint16(9), 16),
    voc: index(11, 6),
    nox: index(12, 7),
    illuminance: unsigned(view.getUint8(13), 8, toLux),
    sequence: view.getUint8(15),
    calibrating: hasBit(flags, 0),
  };
}

export const isEncryptedRuuvi = (manufacturerData: Uint8Array): boolean => manufacturerData[0] === ENCRYPTED;

/** Decodes the manufacturer data of `RUUVI_COMPANY`, after the company's id. Throws `malformed` for any other. */
export function decodeRuuvi(manufacturerData: Bytes): RuuviReadings {
  const bytes = copyBytes(manufacturerData);
  const [format] = bytes;
  if (format === TAG && bytes.length >= TAG_LENGTH) return readTag(viewOf(bytes));
  if (format === AIR && bytes.length >= AIR_LENGTH) return readAir(viewOf(bytes));
  if (isEncryptedRuuvi(bytes)) {
    throw new BleError('malformed', 'This Ruuvi frame is encrypted, and cannot be read.');
  }
  throw new BleError('malformed', 'This is not a whole Ruuvi frame of format 5 or 6.');
}
