import { BleError } from '../../drivers/core/errors.js';
import { formatNumber, readNumber, type TypedNumber } from './numbers.js';

/** The spellings that are not a unit's own symbol, in lower case and without "degrees". */
const SPELLINGS = new Map([
  ['celsius', '°C'],
  ['celcius', '°C'],
  ['centigrade', '°C'],
  ['c', '°C'],
  ['fahrenheit', '°F'],
  ['farenheit', '°F'],
  ['f', '°F'],
  ['kelvin', 'K'],
  ['percent', '%'],
  ['٪', '%'],
  ['lux', 'lx'],
  ['pa', 'Pa'],
  ['hpa', 'hPa'],
  ['kpa', 'kPa'],
  ['mbar', 'mbar'],
  ['inhg', 'inHg'],
  ['mmhg', 'mmHg'],
  ['km/h', 'km/h'],
  ['kph', 'km/h'],
  ['mph', 'mph'],
  ['kg', 'kg'],
  ['lb', 'lb'],
  ['lbs', 'lb'],
  ['ft', 'ft'],
]);

/** The symbol for a unit as people type it: `fahrenheit`, `ºF` and `deg F` give `°F`. Other text is its own symbol. */
export function parseUnit(typed: string): string {
  const text = typed
    .replace(/\p{Cf}/gu, '')
    .replace(/[º˚]/, '°')
    .trim();
  // NFKC turns ℃ and full-width letters into plain ones. It would also spoil m², so it serves only the look-up.
  const spelling = text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/^(°|degrees?|deg)\s*/, '');
  // Picoamperes differ from pascals only in case.
  return text === 'pA' ? text : (SPELLINGS.get(spelling) ?? text);
}

export interface TypedQuantity extends TypedNumber {
  /** The symbol of the unit that was typed after the number, if there was one. */
  readonly unit: string | undefined;
}

/** Reads a number and the unit after it, as in `145 F`. See `readNumber`. */
export function parseQuantity(text: string, language?: string): TypedQuantity | undefined {
  const typed = readNumber(text, language);
  if (!typed) return undefined;
  if (typed.rest === '') return { ...typed, unit: undefined };
  const beginsAsUnit = /^[\p{L}°˚℃℉%‰٪％]/u.test(typed.rest);
  return beginsAsUnit ? { ...typed, unit: parseUnit(typed.rest) } : undefined;
}

/** How a unit lies on the scale of its quantity's base unit. */
interface Scale {
  readonly base: string;
  readonly size: number;
  /** Where its zero is, in the base unit. */
  readonly zero?: number;
}

const SCALES = new Map<string, Scale>([
  ['°C', { base: '°C', size: 1 }],
  ['°F', { base: '°C', size: 5 / 9, zero: -160 / 9 }],
  ['K', { base: '°C', size: 1, zero: -273.15 }],
  ['Pa', { base: 'Pa', size: 1 }],
  ['hPa', { base: 'Pa', size: 100 }],
  ['mbar', { base: 'Pa', size: 100 }],
  ['kPa', { base: 'Pa', size: 1000 }],
  ['inHg', { base: 'Pa', size: 3386.389 }],
  ['mmHg', { base: 'Pa', size: 133.322387 }],
  ['m/s', { base: 'm/s', size: 1 }],
  ['km/h', { base: 'm/s', size: 1 / 3.6 }],
  ['mph', { base: 'm/s', size: 0.44704 }],
  ['kg', { base: 'kg', size: 1 }],
  ['lb', { base: 'kg', size: 0.45359237 }],
  ['m', { base: 'm', size: 1 }],
  ['ft', { base: 'm', size: 0.3048 }],
]);

/** Rounding to this many parts removes the noise of binary fractions, and is far finer than any sensor. */
const PARTS = 1e9;

export interface Converter {
  /** The unit that the values are then in. */
  readonly unit: string | undefined;
  readonly convert: (value: number) => number;
}

const unchanged = (value: number) => value;

/**
 * Converts values to the `wanted` unit. A value with no unit takes the wanted one. One that cannot be converted
 * keeps its own, so that a number never stands under the wrong unit.
 */
export function converterFor(unit: string | undefined, wanted?: string | null): Converter {
  if (!wanted || wanted === unit) return { unit, convert: unchanged };
  const target = parseUnit(wanted);
  if (!unit || unit === target) return { unit: target, convert: unchanged };
  const from = SCALES.get(unit);
  const to = SCALES.get(target);
  if (!from || from.base !== to?.base) return { unit, convert: unchanged };
  return {
    unit: target,
    convert(value) {
      const inBaseUnit = value * from.size + (from.zero ?? 0);
      const converted = (inBaseUnit - (to.zero ?? 0)) / to.size;
      return Math.round(converted * PARTS) / PARTS;
    },
  };
}

/** Converts one value, and gives the unit that it is then in. */
export function convert(
  value: number,
  unit: string | undefined,
  wanted?: string | null,
): [value: number, unit: string | undefined] {
  const converter = converterFor(unit, wanted);
  return [converter.convert(value), converter.unit];
}

/** Whether a value in `unit` can be shown in the `wanted` one. */
export function canConvert(unit: string | undefined, wanted?: string | null): boolean {
  if (!wanted || wanted === unit) return true;
  const [, shownIn] = convert(0, unit, wanted);
  return shownIn === parseUnit(wanted);
}

/** The error to show if a value in `unit` cannot be shown in the `wanted` one. */
export function conversionError(unit: string | undefined, wanted?: string | null): BleError | undefined {
  if (canConvert(unit, wanted)) return undefined;
  return new BleError('invalid-value', `A value in ${unit} cannot be shown in "${wanted}".`);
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

const DEFAULT_DECIMALS = 2;

/** A number and its unit symbol in a language, with up to two decimals unless `options` say otherwise. */
export function formatQuantity(
  language: string,
  value: number | bigint,
  unit?: string,
  options?: Intl.NumberFormatOptions,
): string {
  const precision = {
    maximumFractionDigits: Math.max(DEFAULT_DECIMALS, options?.minimumFractionDigits ?? 0),
    ...options,
  };
  if (!unit) return formatNumber(language, value, precision);
  const intlUnit = INTL_UNITS.get(unit);
  if (!intlUnit) return `${formatNumber(language, value, precision)}\u00a0${unit}`;
  const unitDisplay = unit === '°' ? 'narrow' : 'short';
  return formatNumber(language, value, { style: 'unit', unit: intlUnit, unitDisplay, ...precision });
}
