import { toHex } from '../../drivers/core/bytes.js';
import { DASH } from './dash.js';
import { convert, formatQuantity } from './units.js';

/** The words that values are written with. */
export interface ValueWords {
  readonly yes: string;
  readonly no: string;
  field(name: string, value: string): string;
}

export interface Wording {
  readonly language: string;
  readonly text: ValueWords;
  /** The unit that numbers are in. */
  readonly unit?: string;
  /** The unit to show them in. */
  readonly wanted?: string;
  /** A fixed number of decimals. */
  readonly digits?: number;
}

export const MAX_DIGITS = 20;

/** Objects nested deeper than this are left out, which also ends a cycle. */
const MAX_DEPTH = 4;
/** Outside these sizes, a number's plain form is mostly zeros. */
const SMALLEST_PLAIN = 1e-6;
const LARGEST_PLAIN = 1e15;

/** Any value that a driver may give, in words; undefined if it is unknown. */
export function textOf(value: unknown, wording: Wording, depth = 0): string | undefined {
  switch (typeof value) {
    case 'number':
      return textOfNumber(value, wording);
    case 'bigint':
      return formatQuantity(wording.language, value, wording.unit);
    case 'boolean':
      return value ? wording.text.yes : wording.text.no;
    case 'string':
      return value || undefined;
    case 'object':
      if (value === null || depth > MAX_DEPTH) return undefined;
      return textOfObject(value, wording, depth);
    default:
      return undefined;
  }
}

function textOfNumber(raw: number, { language, unit, wanted, digits }: Wording) {
  if (Number.isNaN(raw)) return undefined;
  const [value, shownUnit] = convert(raw, unit, wanted);
  return formatQuantity(language, value, shownUnit, precisionOf(value, digits));
}

function precisionOf(value: number, digits: number | undefined): Intl.NumberFormatOptions {
  const size = Math.abs(value);
  if (size >= LARGEST_PLAIN) return { notation: 'scientific' };
  if (digits !== undefined) return { minimumFractionDigits: digits, maximumFractionDigits: digits };
  if (size === 0 || size >= 1) return {};
  if (size < SMALLEST_PLAIN) return { notation: 'scientific' };
  // Two decimals would show a small value, such as 0.004 A, as nothing at all.
  return { maximumFractionDigits: undefined, maximumSignificantDigits: 3 };
}

function textOfObject(value: object, wording: Wording, depth: number) {
  const { language, text } = wording;
  if (value instanceof Date) {
    return Number.isNaN(value.getTime()) ? undefined : value.toLocaleString(language);
  }
  if (value instanceof Error) return value.message;
  if (ArrayBuffer.isView(value)) return toHex(value, ' ') || undefined;
  if (Array.isArray(value)) {
    const items = value.map((item) => textOf(item, wording, depth + 1) ?? DASH);
    return listOf(items, language);
  }
  const fields = Object.entries(value).flatMap(([name, item]) => {
    const words = textOf(item, wording, depth + 1);
    return words ? [text.field(name, words)] : [];
  });
  return listOf(fields, language);
}

function listOf(items: string[], language: string) {
  if (items.length === 0) return undefined;
  return new Intl.ListFormat(language, { type: 'unit' }).format(items);
}
