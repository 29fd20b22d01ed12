import { formatNumber } from './numbers.js';

/** The value at a dotted path, such as `probes.0` or `motion.gyro.x`; undefined if there is none. */
export function valueAt(root: unknown, path: string): unknown {
  let value = root;
  for (const key of path.match(/[^\s.[\]]+/g) ?? []) {
    if (typeof value !== 'object' || !value || key in Object.prototype) return undefined;
    value = (value as Record<string, unknown>)[key];
  }
  return value;
}

const FIELD_UNITS: [path: RegExp, unit: string][] = [
  [/^(battery|white|humidity)\b/, '%'],
  [/^(probes|temperature|[a-z]+Temperature)\b/, '°C'],
  [/^servos\b/, '°'],
  [/^bpm\b/, 'bpm'],
  [/^(rrIntervals|periods)\b/, 'ms'],
  [/^energy\b/, 'kJ'],
  [/^lux\b/, 'lx'],
  [/^pressure\b/, 'Pa'],
  [/^motion\.gyro/, '°/s'],
  [/^motion\.accel/, 'g'],
  [/^motion\.mag/, 'µT'],
];

/** The unit symbol of a field in a built-in driver's state, if it has one. */
export const unitOfField = (path: string): string | undefined =>
  FIELD_UNITS.find(([pattern]) => pattern.test(path.trim()))?.[1];

const NAMED_UNITS = new Map([
  ['celsius', '°C'],
  ['fahrenheit', '°F'],
  ['kelvin', 'K'],
  ['percent', '%'],
  ['lux', 'lx'],
  ['c', '°C'],
  ['f', '°F'],
  ['°c', '°C'],
  ['°f', '°F'],
  ['hpa', 'hPa'],
  ['kpa', 'kPa'],
]);

/** The symbol for a unit as it is typed in an attribute: `fahrenheit` gives `°F`. Anything else is its own symbol. */
export function unitSymbol(typed: string): string {
  const text = typed.trim().replace(/[º˚]/, '°').replace('℃', '°C').replace('℉', '°F');
  return NAMED_UNITS.get(text.toLowerCase()) ?? text;
}

/** Each unit as a multiple of its quantity's first unit, and where its zero lies. */
const SCALES = new Map<string, [quantity: string, size: number, zero?: number]>([
  ['°C', ['°C', 1]],
  ['°F', ['°C', 5 / 9, -160 / 9]],
  ['K', ['°C', 1, -273.15]],
  ['Pa', ['Pa', 1]],
  ['hPa', ['Pa', 100]],
  ['mbar', ['Pa', 100]],
  ['kPa', ['Pa', 1000]],
  ['inHg', ['Pa', 3386.389]],
  ['mmHg', ['Pa', 133.322387]],
  ['m/s', ['m/s', 1]],
  ['km/h', ['m/s', 1 / 3.6]],
  ['mph', ['m/s', 0.44704]],
  ['kg', ['kg', 1]],
  ['lb', ['kg', 0.45359237]],
  ['m', ['m', 1]],
  ['ft', ['m', 0.3048]],
]);

/**
 * Converts a value to the `wanted` unit, and gives the unit that it is then in. A value with no unit takes the
 * wanted one. One that cannot be converted keeps its own, so that a number never stands under the wrong unit.
 */
export function convert(
  value: number,
  unit: string | undefined,
  wanted?: string | null,
): [value: number, unit: string | undefined] {
  const target = wanted ? unitSymbol(wanted) : unit;
  if (!unit || unit === target) return [value, target];
  const [quantity, size = 1, zero = 0] = SCALES.get(unit) ?? [];
  const [targetQuantity, targetSize = 1, targetZero = 0] = SCALES.get(target!) ?? [];
  if (!quantity || quantity !== targetQuantity) return [value, unit];
  // Rounding removes the noise of binary fractions, and is far finer than any sensor.
  return [Math.round(((value * size + zero - targetZero) / targetSize) * 1e9) / 1e9, target];
}

/** The symbols that Intl has a unit for. Here `g` is gravity, not the gram. */
const INTL_UNITS = new Map([
  ['°C', 'celsius'],
  ['°F', 'fahrenheit'],
  ['%', 'percent'],
  ['°', 'degree'],
  ['ms', 'millisecond'],
  ['s', 'second'],
  ['mm', 'millimeter'],
  ['m', 'meter'],
  ['ft', 'foot'],
  ['m/s', 'meter-per-second'],
  ['km/h', 'kilometer-per-hour'],
  ['mph', 'mile-per-hour'],
  ['kg', 'kilogram'],
  ['lb', 'pound'],
]);

/** A number and its unit symbol in a language, with up to two decimals unless `options` say otherwise. */
export function formatQuantity(
  language: string,
  value: number,
  unit?: string,
  options?: Intl.NumberFormatOptions,
): string {
  const known = unit && INTL_UNITS.get(unit);
  const text = formatNumber(language, value, {
    maximumFractionDigits: Math.max(2, options?.minimumFractionDigits ?? 0),
    signDisplay: 'negative',
    ...(known && { style: 'unit', unit: known, unitDisplay: unit === '°' ? 'narrow' : 'short' }),
    ...options,
  });
  return unit && !known ? `${text}\u00a0${unit}` : text;
}
