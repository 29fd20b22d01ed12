// The fields of the Fitness Machine Service's data. A layout has a group of fields for each flag, from bit 0 up.

export interface FitnessField {
  /** A field with no name is stepped over. */
  readonly name?: string;
  readonly size: number;
  /** Its size in later editions of the standard, where they differ. */
  readonly laterSize?: number;
  readonly signed?: boolean;
  /** How many raw steps make one unit. */
  readonly steps?: number;
  /** A raw value that machines send for "unknown", besides the standard's. */
  readonly alsoUnknown?: number;
  readonly unit?: string;
}

export type FitnessLayout = readonly (readonly FitnessField[])[];

/** Sent in hundredths of km/h. */
const speed = (name: string) => ({ name, size: 2, steps: 360, unit: 'm/s' });
const power = (name: string) => ({ name, size: 2, signed: true, unit: 'W' });
const cadence = (name: string) => ({ name, size: 2, steps: 2, unit: 'rpm' });
const strokeRate = (name: string) => ({ name, size: 1, steps: 2, unit: '/min' });
const rowingPace = (name: string) => ({ name, size: 2, unit: 's/500 m' });
/** Life Fitness sends the marker of a signed field. */
const height = (name: string) => ({ name, size: 2, steps: 10, alsoUnknown: 0x7fff, unit: 'm' });

const DISTANCE = { name: 'distance', size: 3, unit: 'm' };
const RESISTANCE = { name: 'resistance', size: 2, laterSize: 1, signed: true };
/** The editions differ on its unit too, and the speed says the same. */
const TREADMILL_PACE = { size: 1, laterSize: 2 };

/** Every machine has these five groups in a row. */
const effortAndTime = (): FitnessLayout => [
  [
    { name: 'energy', size: 2, unit: 'kcal' },
    { name: 'energyPerHour', size: 2, unit: 'kcal/h' },
    { name: 'energyPerMinute', size: 1, unit: 'kcal/min' },
  ],
  // Many machines send 0 when they have no strap.
  [{ name: 'heartRate', size: 1, alsoUnknown: 0, unit: 'bpm' }],
  [{ name: 'met', size: 1, steps: 10 }],
  [{ name: 'elapsed', size: 2, unit: 's' }],
  [{ name: 'remaining', size: 2, unit: 's' }],
];

// Functions, so that importing this module does no work.
export const bikeLayout = (): FitnessLayout => [
  [speed('speed')],
  [speed('averageSpeed')],
  [cadence('cadence')],
  [cadence('averageCadence')],
  [DISTANCE],
  [RESISTANCE],
  [power('power')],
  [power('averagePower')],
  ...effortAndTime(),
];

export const treadmillLayout = (): FitnessLayout => [
  [speed('speed')],
  [speed('averageSpeed')],
  [DISTANCE],
  [
    { name: 'incline', size: 2, signed: true, steps: 10, unit: '%' },
    { name: 'ramp', size: 2, signed: true, steps: 10, unit: '°' },
  ],
  [height('climb'), height('descent')],
  [TREADMILL_PACE],
  [TREADMILL_PACE],
  ...effortAndTime(),
  [{ name: 'force', size: 2, signed: true, unit: 'N' }, power('power')],
];

export const rowerLayout = (): FitnessLayout => [
  [strokeRate('strokeRate'), { name: 'strokes', size: 2 }],
  [strokeRate('averageStrokeRate')],
  [DISTANCE],
  [rowingPace('pace')],
  [rowingPace('averagePace')],
  [power('power')],
  [power('averagePower')],
  [RESISTANCE],
  ...effortAndTime(),
];

/** The unit of each field that has one. */
export function unitsOf(layout: FitnessLayout): Record<string, string> {
  const units: Record<string, string> = {};
  for (const { name, unit } of layout.flat()) {
    if (name && unit) units[name] = unit;
  }
  return units;
}
