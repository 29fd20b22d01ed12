// The two advertisements of the pvvx and ATC firmware for Xiaomi's room sensors. Only their lengths tell them apart.
import { copyBytes, viewOf, type Bytes } from '../core/bytes.js';
import { BleError } from '../core/errors.js';

/** They are the service data of Environmental Sensing. */
export const PVVX_SERVICE = '0000181a-0000-1000-8000-00805f9b34fb';

export interface PvvxReadings {
  readonly format: 'atc' | 'pvvx';
  /** In °C. */
  readonly temperature: number;
  /** In %. */
  readonly humidity: number;
  /** In %. */
  readonly battery: number;
  /** In V. */
  readonly voltage: number;
  /** Counts the measurements, and wraps round. */
  readonly counter: number;
}

export const PVVX_UNITS = { temperature: '°C', humidity: '%', battery: '%', voltage: 'V' };

const ATC_LENGTH = 13;
const PVVX_LENGTH = 15;
const ENCRYPTED_LENGTHS = [8, 11];
/** What the sensors can measure, in °C. */
const COLDEST = -55;
const HOTTEST = 125;

/** Both start with the six bytes of the address. */
function readFields(view: DataView): PvvxReadings | undefined {
  if (view.byteLength === ATC_LENGTH) {
    return {
      format: 'atc',
      temperature: view.getInt16(6) / 10,
      humidity: view.getUint8(8),
      battery: view.getUint8(9),
      voltage: view.getUint16(10) / 1000,
      counter: view.getUint8(12),
    };
  }
  if (view.byteLength !== PVVX_LENGTH) return undefined;
  return {
    format: 'pvvx',
    temperature: view.getInt16(6, true) / 100,
    humidity: view.getUint16(8, true) / 100,
    battery: view.getUint8(12),
    voltage: view.getUint16(10, true) / 1000,
    counter: view.getUint8(13),
  };
}

/** Other devices put data of their own under the same service. */
const isPossible = ({ temperature, humidity, battery }: PvvxReadings) =>
  temperature >= COLDEST && temperature <= HOTTEST && humidity <= 100 && battery <= 100;

export const isEncryptedPvvx = ({ length }: Uint8Array): boolean => ENCRYPTED_LENGTHS.includes(length);

/** Decodes the service data of `PVVX_SERVICE`, after the UUID. Throws `malformed` for any other. */
export function decodePvvx(serviceData: Bytes): PvvxReadings {
  const bytes = copyBytes(serviceData);
  const readings = readFields(viewOf(bytes));
  if (readings && isPossible(readings)) return readings;
  if (isEncryptedPvvx(bytes)) {
    throw new BleError('malformed', 'This pvvx frame is encrypted, and cannot be read.');
  }
  throw new BleError('malformed', 'This is not a pvvx or ATC frame. Pass the service data of 181a.');
}
