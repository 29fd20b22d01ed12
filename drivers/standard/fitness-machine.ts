// What indoor bikes, treadmills and rowers report. There is no codec for the control point, which moves a machine.
import { defineCharacteristic } from '../core/characteristic.js';
import { hasBit, tidy, type FieldReader } from './fields.js';
import {
  bikeLayout,
  rowerLayout,
  treadmillLayout,
  type FitnessField,
  type FitnessLayout,
} from './fitness-layouts.js';
import { measurementDecoder } from './strict.js';

/**
 * A machine may spread one reading over several frames. So a field that is not in this frame is left out, and one
 * that the machine says it does not know is null.
 */
export interface FitnessData {
  /** In metres. */
  readonly distance?: number | null;
  /** In W. */
  readonly power?: number | null;
  /** In kcal, as are the next two. */
  readonly energy?: number | null;
  readonly energyPerHour?: number | null;
  readonly energyPerMinute?: number | null;
  /** In beats a minute. */
  readonly heartRate?: number | null;
  /** The effort, as a multiple of that at rest. */
  readonly met?: number | null;
  /** In seconds, as is the next. */
  readonly elapsed?: number | null;
  readonly remaining?: number | null;
}

export interface IndoorBikeData extends FitnessData {
  /** In m/s. */
  readonly speed?: number | null;
  readonly averageSpeed?: number | null;
  /** In rpm. */
  readonly cadence?: number | null;
  readonly averageCadence?: number | null;
  /** On the machine's own scale. */
  readonly resistance?: number | null;
  readonly averagePower?: number | null;
}

export interface TreadmillData extends FitnessData {
  /** In m/s. */
  readonly speed?: number | null;
  readonly averageSpeed?: number | null;
  /** In %. */
  readonly incline?: number | null;
  /** In degrees. */
  readonly ramp?: number | null;
  /** In metres, as is the next. */
  readonly climb?: number | null;
  readonly descent?: number | null;
  /** On the belt, in N. */
  readonly force?: number | null;
}

export interface RowerData extends FitnessData {
  /** In strokes a minute. */
  readonly strokeRate?: number | null;
  readonly averageStrokeRate?: number | null;
  readonly strokes?: number | null;
  /** In seconds for 500 m. */
  readonly pace?: number | null;
  readonly averagePace?: number | null;
  /** On the machine's own scale. */
  readonly resistance?: number | null;
  readonly averagePower?: number | null;
}

/** What the smallest packet holds after the flags. Some machines flag more than that, and send what fits. */
const FULL_PACKET = 18;
const UNKNOWN_SIGNED = 0x7fff;

/** The one size that changed with a sign, that of the resistance, also lost the sign. */
const inLaterEdition = (field: FitnessField): FitnessField =>
  field.laterSize ? { ...field, size: field.laterSize, signed: false } : field;

const sizeOf = (fields: readonly FitnessField[]) => fields.reduce((total, { size }) => total + size, 0);

/** Every published capture has the earlier sizes, so the later ones are taken only where nothing else fits. */
function fitToLength(fields: readonly FitnessField[], length: number): readonly FitnessField[] {
  const later = fields.map(inLaterEdition);
  const mayBeCut = length === FULL_PACKET && sizeOf(fields) > length;
  return sizeOf(later) === length && !mayBeCut ? later : fields;
}

function readField(read: FieldReader, { size, signed, steps = 1, alsoUnknown }: FitnessField): number | null {
  const raw = signed ? read.int(size) : read.uint(size);
  const unknown = signed ? UNKNOWN_SIGNED : 256 ** size - 1;
  return raw === unknown || raw === alsoUnknown ? null : tidy(raw / steps);
}

function readData(read: FieldReader, layout: FitnessLayout): Record<string, number | null> {
  // Bit 0 means "more data", and its fields are there when it is clear.
  const flags = read.uint(2) ^ 1;
  const length = read.remaining;
  const flagged = layout.filter((_, bit) => hasBit(flags, bit)).flat();
  const data: Record<string, number | null> = {};
  for (const field of fitToLength(flagged, length)) {
    if (length === FULL_PACKET && read.remaining < field.size) break;
    const value = readField(read, field);
    if (field.name) data[field.name] = value;
  }
  return data;
}

function defineData<Data>(uuid: number, layoutOf: () => FitnessLayout) {
  const layout = layoutOf();
  const decode = measurementDecoder((read) => readData(read, layout) as Data);
  return defineCharacteristic<Data, never>({ service: 0x1826, uuid, decode });
}

export const indoorBikeData = /* @__PURE__ */ defineData<IndoorBikeData>(0x2ad2, bikeLayout);
export const treadmillData = /* @__PURE__ */ defineData<TreadmillData>(0x2acd, treadmillLayout);
export const rowerData = /* @__PURE__ */ defineData<RowerData>(0x2ad1, rowerLayout);
