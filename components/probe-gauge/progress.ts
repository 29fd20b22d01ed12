import { toCelsius, type TemperatureUnit } from './temperature.js';

/** How far a reading has come towards its target. One that is still far from it has no progress. */
export type Progress = 'near' | 'done';

/** A reading is near from this many °C below the target, with an allowance for binary fractions. */
const NEAR = 5.005;

/** It compares the reading as it is shown, as the alarm does, so that the two agree. */
export function progressOf(
  value: number | undefined,
  target: number | undefined,
  unit: TemperatureUnit,
): Progress | undefined {
  if (value === undefined || target === undefined) return undefined;
  if (value >= target) return 'done';
  return toCelsius(target, unit) - toCelsius(value, unit) < NEAR ? 'near' : undefined;
}
