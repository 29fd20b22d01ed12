// Numbers as a sketch prints them. `null` is a reading that failed.

export type PrintedNumber = number | null;

/** A line of Arduino's Serial Plotter: a list, or an object if the numbers have labels. */
export type PlotterValues = PrintedNumber[] | Record<string, PrintedNumber>;

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** What Arduino's `print` and C's `printf` give for a float that has no digits. */
const NO_NUMBER = /^[+-]?(nan|ovf|inf|infinity)$/i;
/** A label has a letter, so that a time of day is not taken for one. */
const HAS_LETTER = /\p{L}/u;
/** JSON that was cut short would pass for labels and numbers, of which the last is wrong. */
const JSON_START = /^\s*(\{|\[\s*\{|")/;

/** Undefined if the text is anything but one number. */
export function parsePrintedNumber(text: string): PrintedNumber | undefined {
  if (NO_NUMBER.test(text)) return null;
  if (!DECIMAL.test(text)) return undefined;
  // Adding 0 turns the "-0.00" that Arduino prints into 0.
  const value = Number(text) + 0;
  return Number.isFinite(value) ? value : null;
}

const itemsOf = (line: string) => line.match(/[^\s,]+/g) ?? [];

function parseList(items: readonly string[]): PlotterValues | undefined {
  const values = items.map(parsePrintedNumber);
  return values.every((value) => value !== undefined) ? values : undefined;
}

function parseLabeled(items: readonly string[]): PlotterValues | undefined {
  const values = new Map<string, PrintedNumber>();
  for (const item of items) {
    const [label = '', text = '', ...rest] = item.split(':');
    const value = parsePrintedNumber(text);
    if (value === undefined || rest.length > 0 || !HAS_LETTER.test(label)) return undefined;
    values.set(label, value);
  }
  return Object.fromEntries(values);
}

/** Reads `1,2 3` or `temp:23.5,hum:48`. Undefined if any part of the line is something else. */
export function parsePlotterLine(line: string): PlotterValues | undefined {
  const items = itemsOf(line.replace(/:\s+/g, ':'));
  if (items.length === 0 || JSON_START.test(line)) return undefined;
  if (line.includes(':')) return parseLabeled(items);
  // An empty field keeps its place, so that the numbers after it keep theirs.
  return parseList(itemsOf(line.replace(/,\s*(?=,)/g, ',nan')));
}
