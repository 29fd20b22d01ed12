/** Making a formatter costs far more than using one. There is one for each language and set of options in use. */
const formatters = new Map<string, Intl.NumberFormat>();

/** A number in a language. One that rounds to zero has no minus sign. */
export function formatNumber(
  language: string,
  value: number | bigint,
  options?: Intl.NumberFormatOptions,
): string {
  const key = language + JSON.stringify(options);
  let formatter = formatters.get(key);
  if (!formatter) {
    formatter = new Intl.NumberFormat(language, { signDisplay: 'negative', ...options });
    formatters.set(key, formatter);
  }
  return formatter.format(value);
}

/** A number at the start of typed text. */
export interface TypedNumber {
  readonly value: number;
  /** How many decimals were typed. */
  readonly decimals: number;
  /** It has the form `1,234` or `1.234`, so only the language decided whether that is over a thousand. */
  readonly ambiguous: boolean;
  /** The text after the number, such as a unit. */
  readonly rest: string;
}

/** The one set of digits that Intl writes and Unicode does not count as digits. */
const HAN_DIGITS = '〇一二三四五六七八九';

const isDigit = (codePoint: number) => /\p{Nd}/u.test(String.fromCodePoint(codePoint));

/** Unicode lays each script's digits out in a run from 0 to 9, and some runs follow one another. */
function valueOfDigit(digit: string): number {
  const codePoint = digit.codePointAt(0) ?? 0;
  let first = codePoint;
  while (isDigit(first - 1)) first--;
  return (codePoint - first) % 10;
}

/** Rewrites the digits of any script as 0 to 9, and drops the invisible marks that pasted text brings. */
export function toAsciiDigits(text: string): string {
  return text
    .replace(/\p{Cf}/gu, '')
    .replace(/\p{Nd}/gu, (digit) => String(valueOfDigit(digit)))
    .replace(new RegExp(`[${HAN_DIGITS}]`, 'g'), (digit) => String(HAN_DIGITS.indexOf(digit)));
}

/** Leaves one spelling of each sign and mark. The Arabic decimal mark stays, since it never marks thousands. */
function normalize(text: string): string {
  return toAsciiDigits(text)
    .replace(/[−\p{Pd}]/gu, '-')
    .replace(/＋/g, '+')
    .replace(/．/g, '.')
    .replace(/[，،]/g, ',')
    .replace(/[\s'’٬]/g, ' ')
    .trim();
}

const NUMBER_AND_REST =
  /^(?<sign>[+-]?) ?(?<digits>[.,٫]?\d(?:[\d .,٫]*\d)?[.,٫]?)(?<exponent>e[+-]?\d+)?(?<rest>\D*)$/i;
const UNGROUPED = /^(?<whole>\d*)(?:[.,٫](?<fraction>\d*))?$/;
/** Groups of two are India's. The decimal mark is never the one that parts the groups. */
const GROUPED =
  /^(?<whole>[1-9]\d{0,2}(?<mark>[ .,])(?:\d{2,3}\k<mark>)*\d{3})(?:(?!\k<mark>)[.,٫](?<fraction>\d*))?$/;
const AMBIGUOUS = /^[1-9]\d{0,2}(?<mark>[.,])\d{3}$/;

/** Whether the mark in `1,234` or `1.234` is the decimal one; undefined if that cannot be told. */
function isDecimalMark(mark: string, language: string | undefined): boolean | undefined {
  // An attribute has no language. A dot there is decimal, as everywhere in HTML.
  if (language === undefined) return mark === '.' ? true : undefined;
  if (normalize(formatNumber(language, 0.5)).includes(mark)) return true;
  if (normalize(formatNumber(language, 1e6)).includes(mark)) return false;
  return undefined;
}

function splitAtDecimalMark(digits: string, language: string | undefined) {
  const mark = AMBIGUOUS.exec(digits)?.groups?.mark;
  if (mark === undefined) return (UNGROUPED.exec(digits) ?? GROUPED.exec(digits))?.groups;
  const decimal = isDecimalMark(mark, language);
  if (decimal === undefined) return undefined;
  return (decimal ? UNGROUPED : GROUPED).exec(digits)?.groups;
}

/**
 * Reads a number as people type it, in any script: `63.5`, `63,5`, `−4`, `1 013,2`, `٦٣٫٥`, `1e3`. Give a field's
 * language, and none for an attribute. Undefined if the text does not begin with exactly one number.
 */
export function readNumber(text: string, language?: string): TypedNumber | undefined {
  const { sign = '', digits, exponent = '', rest = '' } = NUMBER_AND_REST.exec(normalize(text))?.groups ?? {};
  if (digits === undefined) return undefined;
  const parts = splitAtDecimalMark(digits, language);
  if (!parts) return undefined;
  const { whole = '', fraction = '' } = parts;
  const value = Number(`${sign}0${whole.replace(/\D/g, '')}.${fraction}${exponent}`);
  if (!Number.isFinite(value)) return undefined;
  return {
    // Adding zero turns −0 into 0.
    value: value + 0,
    decimals: fraction.length,
    ambiguous: AMBIGUOUS.test(digits),
    rest: rest.trim(),
  };
}

/** As `readNumber`, for text that must hold a number and nothing else. */
export function parseNumber(text: string, language?: string): number | undefined {
  const typed = readNumber(text, language);
  return typed?.rest === '' ? typed.value : undefined;
}
