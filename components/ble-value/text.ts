import { toHex } from '../../drivers/core/bytes.js';
import { convert, formatQuantity } from '../format/units.js';
import type { messages } from './messages.js';

export interface Wording {
  readonly language: string;
  readonly text: Pick<typeof messages.english, 'yes' | 'no' | 'field'>;
  /** The unit that numbers are in. */
  readonly unit?: string;
  /** The unit to show them in. */
  readonly wanted?: string;
  readonly digits?: number;
}

export const DASH = '–';

const MAX_DIGITS = 20;
const MAX_DEPTH = 4;

/** Any value that a driver may give, in words; undefined if it is unknown. */
export function textOf(value: unknown, wording: Wording, depth = 0): string | undefined {
  const { language, text, unit, wanted, digits = NaN } = wording;
  const list = (items: string[]) =>
    items.length ? new Intl.ListFormat(language, { type: 'unit' }).format(items) : undefined;
  if (typeof value === 'number') {
    const fixed = Math.min(Math.trunc(digits ?? NaN), MAX_DIGITS);
    const options =
      fixed >= 0 ? { minimumFractionDigits: fixed, maximumFractionDigits: fixed } : precisionOf(value);
    return Number.isNaN(value)
      ? undefined
      : formatQuantity(language, ...convert(value, unit, wanted), options);
  }
  if (typeof value === 'bigint') return formatQuantity(language, value as unknown as number, unit);
  if (typeof value === 'boolean') return value ? text.yes : text.no;
  if (typeof value === 'string') return value || undefined;
  if (typeof value !== 'object' || !value || depth > MAX_DEPTH) return;
  if (value instanceof Date) return Number.isNaN(+value) ? undefined : value.toLocaleString(language);
  if (value instanceof Error) return value.message;
  if (ArrayBuffer.isView(value)) return toHex(value, ' ') || undefined;
  if (Array.isArray(value)) return list(value.map((item) => textOf(item, wording, depth + 1) ?? DASH));
  return list(
    Object.entries(value).flatMap(([name, item]) => {
      const words = textOf(item, wording, depth + 1);
      return words ? text.field(name, words) : [];
    }),
  );
}

/** Two decimals would show a small value, such as 0.004 A, as nothing at all. */
const precisionOf = (value: number) =>
  value && Math.abs(value) < 1
    ? { maximumFractionDigits: undefined, maximumSignificantDigits: 3 }
    : undefined;
