// Makes up numbers that a person would believe.
import { clamp } from '../../drivers/core/clamp.js';
import type { Expectation } from '../base/needs.js';
import { keysOf } from '../format/paths.js';
import { MAX_DIGITS } from '../format/text.js';
import { canConvert, convert, parseUnit } from '../format/units.js';

export interface Range {
  readonly low: number;
  readonly high: number;
}

/** It fits every format. */
const ANY_RANGE: Range = { low: 20, high: 80 };

/** What a sensor on a desk might read. Units that convert to one of these need no entry. */
const RANGES = new Map<string, Range>([
  ['°C', { low: 20, high: 25 }],
  ['%', { low: 40, high: 60 }],
  ['Pa', { low: 100_800, high: 101_800 }],
  ['m/s', { low: 2, high: 8 }],
  ['m', { low: 0.5, high: 3 }],
  ['kg', { low: 1, high: 5 }],
  ['V', { low: 3, high: 3.3 }],
  ['mV', { low: 3000, high: 3300 }],
  ['A', { low: 0.1, high: 0.5 }],
  ['lx', { low: 200, high: 500 }],
  ['ppm', { low: 450, high: 900 }],
  ['bpm', { low: 62, high: 84 }],
  ['rpm', { low: 800, high: 1600 }],
  ['dBm', { low: -75, high: -50 }],
  ['g', { low: -1, high: 1 }],
]);

/** How makers begin the names of their fields. */
const UNITS_BY_PREFIX = [
  { prefix: 'temp', unit: '°C' },
  { prefix: 'hum', unit: '%' },
  { prefix: 'press', unit: 'hPa' },
  { prefix: 'volt', unit: 'V' },
  { prefix: 'lux', unit: 'lx' },
];

/** The share of an axis that is left free at each end. */
const MARGIN = 0.2;
const HALVINGS = 8;

export function plausibleRange(unit?: string): Range {
  if (!unit) return ANY_RANGE;
  const symbol = parseUnit(unit);
  for (const [known, { low, high }] of RANGES) {
    if (!canConvert(known, symbol)) continue;
    return { low: convert(low, known, symbol)[0], high: convert(high, known, symbol)[0] };
  }
  return ANY_RANGE;
}

/** The plausible range for the unit, or for the field's name; or, if that is not between `min` and `max`, one that is. */
export function rangeFor({ unit, min, max }: Expectation, path = ''): Range {
  const name = keysOf(path).at(-1)?.toLowerCase();
  const range = plausibleRange(unit || UNITS_BY_PREFIX.find(({ prefix }) => name?.startsWith(prefix))?.unit);
  const fits = range.low >= (min ?? -Infinity) && range.high <= (max ?? Infinity);
  if (fits) return range;
  const width = range.high - range.low;
  const low = min ?? (max ?? 0) - width;
  const high = max ?? low + width;
  const margin = (high - low) * MARGIN;
  return { low: low + margin, high: high - margin };
}

/** Ranges to try for a format that may not hold all of the wanted one: it, ever less of it, and one that any holds. */
export function narrowingRanges({ low, high }: Range, scale: number): Range[] {
  const ranges = [{ low, high }];
  for (let halving = 1; halving <= HALVINGS; halving++) {
    const width = (high - low) / 2 ** halving;
    ranges.push({ low, high: low + width }, { low: high - width, high });
  }
  return [...ranges, { low: ANY_RANGE.low * scale, high: ANY_RANGE.high * scale }];
}

/** A slow wave with a ripple on it. Each `line` has its own phase. */
export function valueIn({ low, high }: Range, seconds: number, line = 0): number {
  const wave = 0.8 * Math.sin(seconds / 4 + 2 * line) + 0.2 * Math.sin(seconds / 0.9 + line);
  const value = low + ((high - low) * (wave + 1)) / 2;
  // A sensor prints few digits: here, enough for a hundred steps or more.
  const decimals = Math.ceil(2 - Math.log10(Math.abs(high - low)));
  return Number(value.toFixed(clamp(decimals, 0, MAX_DIGITS)));
}
