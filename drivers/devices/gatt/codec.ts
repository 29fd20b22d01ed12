import { copyBytes, decodeText, encodeText } from '../../core/bytes.js';
import { BleError } from '../../core/errors.js';
import {
  decodePresentationFormat,
  decodePresentedValue,
  encodePresentedValue,
  type PresentationFormat,
  type PresentedValue,
} from '../../standard/presentation-format.js';
import { standardCharacteristic, type StandardCharacteristic } from '../../standard/registry.js';
import { outOfRange } from '../../standard/strict.js';
import type { GattCharacteristicInfo, GattDescription } from './attributes.js';

export interface Codec {
  readonly unit?: string;
  readonly primary?: string;
  readonly timeField?: string;
  readonly units?: Readonly<Record<string, string>>;
  readonly fieldLifetime?: number;
  readonly staleAfter?: number;
  decode(view: DataView): unknown;
  encode(value: unknown): Uint8Array;
}

const USER_DESCRIPTION = '00002901-0000-1000-8000-00805f9b34fb';
export const PRESENTATION_FORMAT = '00002904-0000-1000-8000-00805f9b34fb';

const FLOAT_SIZES = new Map<PresentationFormat['format'], number>([
  ['float32', 4],
  ['float64', 8],
  ['sfloat', 2],
  ['float', 4],
]);

const MAX_BYTE = 255;

/** Takes what a sketch expects: 1 or `true` as one byte, and 'ON' as text. No wider number's layout is guessed. */
function encodeBytes(value: unknown): Uint8Array {
  if (typeof value === 'string') return encodeText(value);
  if (typeof value === 'boolean') return Uint8Array.of(Number(value));
  if (typeof value !== 'number') return copyBytes(value);
  if (Number.isInteger(value) && value >= 0 && value <= MAX_BYTE) return Uint8Array.of(value);
  throw new BleError(
    'invalid-value',
    `This characteristic has no known layout, and ${value} does not fit one byte. Give bytes, or set format.`,
  );
}

export const BYTES: Codec = { decode: copyBytes, encode: encodeBytes };

const presented = (format: PresentationFormat): Codec => ({
  unit: format.unit,
  decode: (view) => decodePresentedValue(view, format),
  encode: (value) => encodePresentedValue(value as PresentedValue, format),
});

/** A standard number that its descriptor says is a float. */
function presentedFloat(standard: StandardCharacteristic, format: PresentationFormat): Codec {
  const codec = presented(format);
  if (format.unit !== undefined && format.unit !== standard.unit) return codec;
  const { min = -Infinity, max = Infinity } = standard.range ?? {};
  return {
    ...codec,
    unit: standard.unit,
    decode(view) {
      // Descriptors get copied from examples, so one that the value's size contradicts is not believed.
      if (view.byteLength !== FLOAT_SIZES.get(format.format)) return standard.decode(view);
      const value = codec.decode(view);
      if (typeof value !== 'number' || (value >= min && value <= max)) return value;
      throw outOfRange(value);
    },
  };
}

/** Whether a Presentation Format descriptor can change how this characteristic is decoded. */
export function dependsOnDescriptor({ uuid, service }: GattCharacteristicInfo): boolean {
  const standard = standardCharacteristic(uuid, service);
  return !standard || standard.range !== undefined;
}

/**
 * The standard's codec, else the one that the Presentation Format descriptor describes, else plain bytes. The
 * descriptor comes first where it says that a standard number is a float.
 */
export function codecFor({ uuid, service }: GattCharacteristicInfo, format?: PresentationFormat): Codec {
  const standard = standardCharacteristic(uuid, service);
  if (!standard) return format ? presented(format) : BYTES;
  if (format && standard.range && FLOAT_SIZES.has(format.format)) return presentedFloat(standard, format);
  return standard;
}

export function describeValue(
  info: GattCharacteristicInfo,
  { unit, primary, timeField, units, fieldLifetime, staleAfter }: Codec,
): GattDescription {
  return {
    ...info,
    unit,
    primary,
    ...(timeField && { timeField }),
    ...(units && { units }),
    ...(fieldLifetime && { fieldLifetime }),
    ...(staleAfter && { staleAfter }),
  };
}

export function decodeDescriptor(uuid: string, view: DataView): unknown {
  if (uuid === USER_DESCRIPTION) return decodeText(view);
  return uuid === PRESENTATION_FORMAT ? decodePresentationFormat(view) : copyBytes(view);
}
