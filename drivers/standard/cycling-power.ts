import { defineCharacteristic } from '../core/characteristic.js';
import { hasBit, namedBits } from './fields.js';
import { readRevolutions, type CyclingCounters } from './revolutions.js';
import { measurementDecoder } from './strict.js';

const service = 0x1818;

/** In W, and beyond any sprinter. */
const TOP_POWER = 5000;

const isRidersPower = ({ power }: CyclingPowerMeasurement) => Math.abs(power) <= TOP_POWER;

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

// A side field that cannot be is null, and does not cost the frame its power.
const toBalance = (halves: number) => (halves <= 200 ? halves / 2 : null);
const toAngle = (degrees: number) => (degrees <= 360 ? degrees : null);

function toAngles(packed: number): Extremes | null {
  const max = toAngle(packed & 0xfff);
  const min = toAngle(packed >> 12);
  return max === null || min === null ? null : { max, min };
}

export const cyclingPowerMeasurement = /* @__PURE__ */ defineCharacteristic<CyclingPowerMeasurement, never>({
  service,
  uuid: 0x2a63,
  decode: /* @__PURE__ */ measurementDecoder((read) => {
    const flags = read.uint(2);
    const has = (bit: number) => hasBit(flags, bit);
    const torqueSource = has(3) ? 'crank' : 'wheel';
    return {
      power: read.int(2),
      balance: has(0) ? toBalance(read.uint(1)) : null,
      balanceReference: has(0) && has(1) ? 'left' : null,
      accumulatedTorque: has(2) ? read.uint(2) / 32 : null,
      torqueSource: has(2) ? torqueSource : null,
      // This wheel's clock is twice as fine as a speed sensor's.
      wheel: has(4) ? readRevolutions(read, 4, 2048) : null,
      crank: has(5) ? readRevolutions(read, 2, 1024) : null,
      extremeForces: has(6) ? { max: read.int(2), min: read.int(2) } : null,
      extremeTorques: has(7) ? { max: read.int(2) / 32, min: read.int(2) / 32 } : null,
      extremeAngles: has(8) ? toAngles(read.uint(3)) : null,
      topDeadSpot: has(9) ? toAngle(read.uint(2)) : null,
      bottomDeadSpot: has(10) ? toAngle(read.uint(2)) : null,
      energy: has(11) ? read.uint(2) : null,
      needsOffsetCompensation: has(12),
    };
  }, isRidersPower),
});

export const cyclingPowerFeature = /* @__PURE__ */ defineCharacteristic<CyclingPowerFeature, never>({
  service,
  uuid: 0x2a65,
  decode(view) {
    const bits = view.getUint32(0, true);
    return { ...namedBits(bits, FEATURES), distributed: [null, false, true][(bits >> 20) & 3] ?? null };
  },
});
