// The readings that room sensors put in their advertisements, in one shape for the scanner and the command.
import { BTHOME_UNITS } from '../standard/bthome-objects.js';
import { BTHOME_SERVICE, decodeBtHome } from '../standard/bthome.js';
import { decodePvvx, isEncryptedPvvx, PVVX_SERVICE, PVVX_UNITS } from '../standard/pvvx.js';
import { decodeRuuvi, isEncryptedRuuvi, RUUVI_COMPANY, RUUVI_UNITS } from '../standard/ruuvi.js';
import type { Advertisement } from './radio.js';

type SensorFormat = 'bthome' | 'ruuvi' | 'pvvx' | 'atc';

export interface SensorFrame {
  readonly format: SensorFormat;
  /** If so, there are no readings. */
  readonly encrypted: boolean;
  /** By name. A reading is null if the sensor could not take it. */
  readonly readings: Readonly<Record<string, unknown>>;
  /** The symbol of each reading that has a unit. */
  readonly units: Readonly<Record<string, string>>;
}

export interface SensorReading {
  readonly name: string;
  readonly value: unknown;
  readonly unit: string | undefined;
  /** By `Date.now()`. */
  readonly heardAt: number;
}

/** What a scan shows of a sensor. */
export interface Sensor extends Pick<SensorFrame, 'format' | 'encrypted'> {
  readonly readings: readonly SensorReading[];
}

export const SENSOR_FORMAT_NAMES = { bthome: 'BTHome', ruuvi: 'Ruuvi', pvvx: 'pvvx', atc: 'ATC' };

/** What a decoder gives that is no reading. */
const HEADER = ['format', 'encrypted', 'eventDriven'];
/** These describe the frame, and would only clutter a list. */
const BOOKKEEPING = ['packetId', 'sequence', 'counter', 'txPower'];
/** These say what has just happened, so they do not outlast their frame. */
const EVENTS = ['button', 'dimmer', 'steps', 'command'];
/** For how many ms a reading is kept while later frames leave it out. */
const KEPT_FOR = 60_000;
/** Anyone can broadcast, so the list has a limit. */
const MAX_READINGS = 40;

/** BTHome numbers a name that comes again, as in `temperature2`. Some names end in digits of their own. */
function unitIn(units: Readonly<Record<string, string>>, name: string): string | undefined {
  return units[name] ?? units[name.replace(/\d$/, '')];
}

function frameOf(format: SensorFormat, decoded: object, knownUnits: Record<string, string>): SensorFrame {
  const readings: Record<string, unknown> = {};
  const units: Record<string, string> = {};
  for (const [name, value] of Object.entries(decoded)) {
    if (HEADER.includes(name)) continue;
    readings[name] = value;
    const unit = unitIn(knownUnits, name);
    if (unit) units[name] = unit;
  }
  return { format, encrypted: false, readings, units };
}

const encryptedFrame = (format: SensorFormat): SensorFrame => ({
  format,
  encrypted: true,
  readings: {},
  units: {},
});

function readBtHome(data: Uint8Array): SensorFrame {
  const decoded = decodeBtHome(data);
  return decoded.encrypted ? encryptedFrame('bthome') : frameOf('bthome', decoded, BTHOME_UNITS);
}

function readRuuvi(data: Uint8Array): SensorFrame {
  if (isEncryptedRuuvi(data)) return encryptedFrame('ruuvi');
  return frameOf('ruuvi', decodeRuuvi(data), RUUVI_UNITS);
}

function readPvvx(data: Uint8Array): SensorFrame {
  if (isEncryptedPvvx(data)) return encryptedFrame('pvvx');
  const decoded = decodePvvx(data);
  return frameOf(decoded.format, decoded, PVVX_UNITS);
}

function tryToRead(data: Uint8Array | undefined, read: (data: Uint8Array) => SensorFrame) {
  try {
    return data && read(data);
  } catch {
    // The device is still listed, with no readings from this frame.
    return undefined;
  }
}

export const sensorFrameOf = ({ serviceData, manufacturerData }: Advertisement): SensorFrame | undefined =>
  tryToRead(serviceData[BTHOME_SERVICE], readBtHome) ??
  tryToRead(manufacturerData[RUUVI_COMPANY], readRuuvi) ??
  tryToRead(serviceData[PVVX_SERVICE], readPvvx);

/** Adds a frame to what was heard before, since a BTHome device may send its readings in turn. */
export function mergeSensor(before: Sensor | undefined, frame: SensorFrame | undefined): Sensor | undefined {
  const heardAt = Date.now();
  const recent = before?.readings.filter((reading) => heardAt - reading.heardAt < KEPT_FOR) ?? [];
  if (!frame) {
    if (!before) return undefined;
    return before.encrypted || recent.length > 0 ? { ...before, readings: recent } : undefined;
  }

  const { format, encrypted } = frame;
  const kept = encrypted ? [] : recent.filter(({ name }) => !EVENTS.some((event) => name.startsWith(event)));
  const byName = new Map(kept.map((reading) => [reading.name, reading]));
  for (const [name, value] of Object.entries(frame.readings)) {
    if (value === null || BOOKKEEPING.includes(name)) byName.delete(name);
    else byName.set(name, { name, value, unit: frame.units[name], heardAt });
  }
  return { format, encrypted, readings: [...byName.values()].slice(-MAX_READINGS) };
}
