import { parseQuantity, parseUnit } from '../format/units.js';

export type TemperatureUnit = 'celsius' | 'fahrenheit';

/** The size of 1 °C in °F, and where 0 °C lies. */
const FAHRENHEIT_PER_CELSIUS = 1.8;
const FREEZING_FAHRENHEIT = 32;

/** To a tenth, as it is shown, so that a reading that looks equal to a limit is equal to it. */
export function fromCelsius(celsius: number, unit: TemperatureUnit): number {
  if (unit === 'celsius') return Math.round(celsius * 10) / 10;
  return Math.round(celsius * (FAHRENHEIT_PER_CELSIUS * 10) + FREEZING_FAHRENHEIT * 10) / 10;
}

export const toCelsius = (value: number, unit: TemperatureUnit): number =>
  unit === 'celsius' ? value : (value - FREEZING_FAHRENHEIT) / FAHRENHEIT_PER_CELSIUS;

export const otherUnit = (unit: TemperatureUnit): TemperatureUnit =>
  unit === 'celsius' ? 'fahrenheit' : 'celsius';

export function parseTemperatureUnit(text: string): TemperatureUnit | undefined {
  const symbol = parseUnit(text);
  if (symbol === '°C') return 'celsius';
  if (symbol === '°F') return 'fahrenheit';
  return undefined;
}

/**
 * Reads a temperature such as `63,5`, `63°` or `145 F`, and gives it in `unit`. Give a field's language, and none for
 * an attribute.
 */
export function parseTemperature(text: string, unit: TemperatureUnit, language?: string): number | undefined {
  const typed = parseQuantity(text, language);
  // `63,500` is likelier a slip of the decimal mark than a temperature.
  if (!typed || (typed.ambiguous && typed.decimals === 0)) return undefined;
  if (typed.unit === undefined || typed.unit === '°') return typed.value;
  const typedUnit = parseTemperatureUnit(typed.unit);
  if (!typedUnit) return undefined;
  return typedUnit === unit ? typed.value : fromCelsius(toCelsius(typed.value, typedUnit), unit);
}
