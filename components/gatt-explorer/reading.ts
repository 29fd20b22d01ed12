import { parseQuantity } from '../format/units.js';
import { DEFAULT_LANGUAGE } from '../i18n/language.js';

/** A number as a display shows it: `31.9` stands for anything that rounds to it. */
export interface Reading {
  readonly value: number;
  readonly decimals: number;
  /** Whether it was marked °F. */
  readonly fahrenheit: boolean;
}

export interface ReadingProblem {
  readonly problem: 'not-a-number' | 'ambiguous';
}

/** A double holds no more. */
const MAX_DECIMALS = 15;

/**
 * Reads a number that is copied from a device's display: `31.9`, `31,9`, `−4`, `1 013,2 hPa`, `89.4 °F`. The
 * display need not be in the page's language, so `1,234` is refused in every one.
 */
export function parseReading(typed: string): Reading | ReadingProblem {
  const quantity = parseQuantity(typed, DEFAULT_LANGUAGE);
  if (!quantity || quantity.decimals > MAX_DECIMALS) return { problem: 'not-a-number' };
  if (quantity.ambiguous) return { problem: 'ambiguous' };
  return { value: quantity.value, decimals: quantity.decimals, fahrenheit: quantity.unit === '°F' };
}
