import { BleError } from '../../core/errors.js';
import { inRange } from '../../core/validate.js';
import { indexIn } from '../../standard/fields.js';
import { MAX_PERIOD, minPeriod, SENSORS, type SensorTagLeds, type SensorTagSensor } from './protocol.js';
import type { Periods } from './state.js';

/** What the user has asked of the tag, which it forgets whenever the link ends. */
export interface Settings {
  readonly sensors: readonly SensorTagSensor[];
  readonly periods: Periods;
  readonly leds?: Partial<SensorTagLeds>;
}

export type Change = Partial<Settings>;

export const LEDS_OFF: SensorTagLeds = { red: false, green: false, buzzer: false };

/** Applies a change to the settings, or to an earlier change. */
export function applyChange<Base extends Change>(base: Base, change: Change): Base {
  const hasLeds = base.leds !== undefined || change.leds !== undefined;
  return {
    ...base,
    ...change,
    periods: { ...base.periods, ...change.periods },
    leds: hasLeds ? { ...base.leds, ...change.leds } : undefined,
  };
}

export function checkSensors(sensors: readonly SensorTagSensor[]): SensorTagSensor[] {
  if (!Array.isArray(sensors)) throw new BleError('invalid-value', 'Give the sensors as an array of names.');
  return sensors.map((sensor: SensorTagSensor) => {
    // It throws for a name that is not in the list.
    indexIn('sensor', SENSORS, sensor);
    return sensor;
  });
}

/** A period for one sensor, or for all, where the infrared one goes no faster than it can. */
export function checkPeriod(ms: number, only?: SensorTagSensor): Periods {
  const sensors = only === undefined ? SENSORS : checkSensors([only]);
  const period = Math.round(inRange('The period in ms', ms, minPeriod(only), MAX_PERIOD) / 10) * 10;
  return Object.fromEntries(sensors.map((sensor) => [sensor, Math.max(period, minPeriod(sensor))]));
}

export function checkLeds(leds: Partial<SensorTagLeds>): Partial<SensorTagLeds> {
  const given = Object.entries(leds ?? {}).filter(([, on]) => on !== undefined);
  const areSwitches = given.every(([name, on]) => Object.hasOwn(LEDS_OFF, name) && typeof on === 'boolean');
  if (given.length > 0 && areSwitches) return Object.fromEntries(given);
  throw new BleError('invalid-value', 'Give true or false for any of red, green and buzzer: { red: true }.');
}
