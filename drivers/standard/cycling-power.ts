import { defineCharacteristic } from '../core/characteristic.js';
import { FieldReader, hasBit, namedBits } from './fields.js';
import { readRevolutions, type CyclingCounters } from './revolutions.js';

const service = 0x1818;

type Extremes = { readonly max: number; readonly min: number };

export interface CyclingPowerMeasurement extends CyclingCounters {
  /** In W. */
  readonly power: number;
  /** One pedal's share of the power, in %. */
  readonly balance: number | null;
  /** Which pedal that is. */
  readonly balanceReference: 'left' | null;
  /** In N·m. It returns to 0 at 2,048. */
  readonly accumulatedTorque: number | null;
  readonly torqueSource: 'wheel' | 'crank' | null;
  /** Over one turn of the crank, in N. */
  readonly extremeForces: Extremes | null;
  /** In N·m. */
  readonly extremeTorques: Extremes | null;
  /** The crank's angles at those extremes, in degrees. */
  readonly extremeAngles: Extremes | null;
  /** In degrees. */
  readonly topDeadSpot: number | null;
  readonly bottomDeadSpot: number | null;
  /** In kJ. */
  readonly energy: number | null;
  /** Whether the meter asks to be zeroed. */
  readonly needsOffsetCompensation: boolean;
}

const FEATURES = [
  'balance',
  'accumulatedTorque',
  'wheel',
  'crank',
  'extremeMagnitudes',
  'extremeAngles',
  'deadSpots',
  'energy',
  'offsetCompensationIndicator',
  'offsetCompensation',
  'contentMasking',
  'multipleLocations',
  'crankLengthAdjustment',
  'chainLengthAdjustment',
  'chainWeightAdjustment',
  'spanLengthAdjustment',
  'torqueBased',
  'measurementDirection',
  'factoryCalibrationDate',
  'enhancedOffsetCompensation',
] as const;

export interface CyclingPowerFeature extends Readonly<Record<(typeof FEATURES)[number], boolean>> {
  /** Whether it can be one of a pair, such as two pedals. */
  readonly distributed: boolean | null;
}

const angles = (packed: number) => ({ max: packed & 0xfff, min: packed >> 12 });

export const cyclingPowerMeasurement = /* @__PURE__ */ defineCharacteristic<CyclingPowerMeasurement, never>({
  service,
  uuid: 0x2a63,
  decode(view) {
    const read = new FieldReader(view);
    const flags = read.uint(2);
    const has = (bit: number) => hasBit(flags, bit);
    const torqueSource = has(3) ? 'crank' : 'wheel';
    return {
      power: read.int(2),
      balance: has(0) ? read.uint(1) / 2 : null,
      balanceReference: has(0) && has(1) ? 'left' : null,
      accumulatedTorque: has(2) ? read.uint(2) / 32 : null,
      torqueSource: has(2) ? torqueSource : null,
      // This wheel's clock is twice as fine as a speed sensor's.
      wheel: has(4) ? readRevolutions(read, 4, 2048) : null,
      crank: has(5) ? readRevolutions(read, 2, 1024) : null,
      extremeForces: has(6) ? { max: read.int(2), min: read.int(2) } : null,
      extremeTorques: has(7) ? { max: read.int(2) / 32, min: read.int(2) / 32 } : null,
      extremeAngles: has(8) ? angles(read.uint(3)) : null,
      topDeadSpot: has(9) ? read.uint(2) : null,
      bottomDeadSpot: has(10) ? read.uint(2) : null,
      energy: has(11) ? read.uint(2) : null,
      needsOffsetCompensation: has(12),
    };
  },
});

export const cyclingPowerFeature = /* @__PURE__ */ defineCharacteristic<CyclingPowerFeature, never>({
  service,
  uuid: 0x2a65,
  decode(view) {
    const bits = view.getUint32(0, true);
    return { ...namedBits(bits, FEATURES), distributed: [null, false, true][(bits >> 20) & 3] ?? null };
  },
});
