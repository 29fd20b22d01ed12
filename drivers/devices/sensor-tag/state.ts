import type { DriverState } from '../../core/status.js';
import type { SensorTagKeys, SensorTagLeds, SensorTagReadings, SensorTagSensor } from './protocol.js';

export type Periods = Readonly<Partial<Record<SensorTagSensor, number>>>;

/** A reading is undefined until its sensor's first frame, and again once that sensor is off. */
export interface SensorTagState extends DriverState, Partial<SensorTagReadings> {
  /** Undefined until one changes, since the tag cannot be asked. */
  readonly keys: SensorTagKeys | undefined;
  /** Those that are on. One that is absent or broken is left out. */
  readonly sensors: readonly SensorTagSensor[];
  /** The periods that have been written, in ms. */
  readonly periods: Periods;
  /** Undefined while the tag controls them itself. */
  readonly leds: SensorTagLeds | undefined;
  /** When the last reading arrived, in ms since the epoch. */
  readonly updatedAt: number | undefined;
}

export const UNITS = {
  temperature: '°C',
  objectTemperature: '°C',
  humidity: '%',
  pressure: 'Pa',
  lux: 'lx',
  'motion.gyro': '°/s',
  'motion.accel': 'g',
  'motion.mag': 'µT',
  periods: 'ms',
};

/** A tag switches everything off when a link ends, so each connection starts from this. */
export const switchedOff = (): Omit<SensorTagState, keyof DriverState> => ({
  temperature: undefined,
  objectTemperature: undefined,
  humidity: undefined,
  pressure: undefined,
  lux: undefined,
  motion: undefined,
  keys: undefined,
  sensors: Object.freeze([]),
  periods: Object.freeze({}),
  leds: undefined,
  updatedAt: undefined,
});

/** A reading is overdue after this many periods, and no sooner than this many ms. */
const MISSED_PERIODS = 3;
const MIN_OVERDUE = 5000;

/** How soon a reading that any of these sensors may supply is overdue. */
const overdueAfter =
  (...sensors: SensorTagSensor[]) =>
  ({ periods }: Pick<SensorTagState, 'periods'>) =>
    Math.max(MIN_OVERDUE, ...sensors.map((sensor) => MISSED_PERIODS * (periods[sensor] ?? 0)));

export const streamedReadings = () => ({
  temperature: overdueAfter('humidity', 'pressure', 'infrared'),
  objectTemperature: overdueAfter('infrared'),
  humidity: overdueAfter('humidity'),
  pressure: overdueAfter('pressure'),
  lux: overdueAfter('lux'),
  motion: overdueAfter('motion'),
});
