// The formats that take the rest of the frame.
import { copyBytes, decodeUtf8, encodeText, toHex } from '../../core/bytes.js';
import { endOfWholeCharacters, isUtf8 } from '../unicode.js';
import { applyScale, refuseFrame, refuseValue, removeScale, toNumber, type Layout } from './layout.js';
import { parsePlotterLine, parsePrintedNumber, type PlotterValues } from './printed.js';

const HEX_RADIX = 16;
const PLOTTER_LINE = 'numbers such as 1,2,3 or temp:23.5,hum:48';

/** UTF-8 up to the first NUL and without a line end, or undefined if the bytes are not that. */
export function readText(view: DataView): string | undefined {
  const bytes = copyBytes(view);
  const end = bytes.includes(0) ? bytes.indexOf(0) : bytes.length;
  // A character that the packet size has cut short is left out.
  const whole = bytes.subarray(0, endOfWholeCharacters(bytes.subarray(0, end)));
  return isUtf8(whole) ? decodeUtf8(whole).replace(/[\r\n]+$/, '') : undefined;
}

function parseJson(source: string, scale: number): unknown {
  try {
    return JSON.parse(source, (_, value: unknown) =>
      typeof value === 'number' ? applyScale(value, scale) : value,
    );
  } catch {
    return undefined;
  }
}

/** Gives a `decode` that refuses the frame if it is not text, or if `parse` makes nothing of it. */
function decoder(format: string, expected: string, parse: (text: string) => unknown) {
  return (view: DataView) => {
    const source = readText(view);
    const value = source === undefined ? undefined : parse(source);
    if (value === undefined) throw refuseFrame(format, expected);
    return value;
  };
}

export const text: Layout = {
  decode: decoder('text', 'UTF-8', (source) => source),
  encode(value) {
    if (typeof value === 'string') return encodeText(value);
    if (typeof value === 'boolean' || Number.isFinite(value)) return encodeText(String(value));
    throw refuseValue('text', 'a string', value);
  },
};

export const number = (scale: number): Layout => ({
  decode: decoder('number', 'a number as text, such as 23.5', (source) => {
    const value = parsePrintedNumber(source.trim());
    return typeof value === 'number' ? applyScale(value, scale) : value;
  }),
  encode: (value) => encodeText(String(removeScale(toNumber('number', value), scale))),
});

function scaleAll(values: PlotterValues, scale: number): PlotterValues {
  const scaleOne = (value: number | null) => (value === null ? null : applyScale(value, scale));
  if (Array.isArray(values)) return values.map(scaleOne);
  return Object.fromEntries(Object.entries(values).map(([label, value]) => [label, scaleOne(value)]));
}

function toPlotterLine(values: unknown, scale: number): string {
  const print = (value: unknown) => String(removeScale(toNumber('numbers', value), scale));
  if (Array.isArray(values)) return values.map(print).join(',');
  if (typeof values !== 'object' || values === null) return print(values);
  return Object.entries(values)
    .map(([label, value]) => `${label}:${print(value)}`)
    .join(',');
}

export const numbers = (scale: number): Layout => ({
  decode: decoder('numbers', PLOTTER_LINE, (source) => {
    const values = parsePlotterLine(source);
    return values && scaleAll(values, scale);
  }),
  encode(value) {
    const line = typeof value === 'string' ? value : toPlotterLine(value, 1);
    const values = parsePlotterLine(line);
    if (!values) throw refuseValue('numbers', PLOTTER_LINE, value);
    // Text that needs no scaling keeps its own separators.
    return encodeText(scale === 1 ? line : toPlotterLine(values, scale));
  },
});

/** A string is JSON already if it parses. One that only begins as JSON does is a mistake, and any other is a word. */
function fromJsonText(source: string): unknown {
  const value = parseJson(source, 1);
  if (value !== undefined) return value;
  if (/^\s*["[{]/.test(source)) throw refuseValue('json', 'valid JSON', source);
  return source;
}

function toJson(value: unknown, scale: number): string | undefined {
  try {
    return JSON.stringify(value, (_, part: unknown) =>
      typeof part === 'number' ? removeScale(toNumber('json', part), scale) : part,
    );
  } catch {
    return undefined;
  }
}

export const json = (scale: number): Layout => ({
  decode: decoder('json', 'JSON, whole in one frame', (source) => parseJson(source, scale)),
  encode(value) {
    const source = toJson(typeof value === 'string' ? fromJsonText(value) : value, scale);
    if (source === undefined) throw refuseValue('json', 'what JSON can hold', value);
    return encodeText(source);
  },
});

export const hex: Layout = {
  decode: (view) => toHex(view, ' '),
  encode(value) {
    if (typeof value === 'number' || typeof value === 'boolean') return copyBytes([Number(value)]);
    if (typeof value !== 'string') return copyBytes(value);
    const groups = (value.match(/[^\s,:]+/g) ?? []).map((group) => group.replace(/^0x/i, ''));
    // A lone digit is a byte, but "123" could be 01 23 or 12 03.
    if (groups.length === 0 || !groups.every((group) => /^([\da-f]|([\da-f]{2})+)$/i.test(group))) {
      throw refuseValue('hex', 'pairs of hex digits, such as 01 ff', value);
    }
    const pairs = groups.flatMap((group) => group.match(/..?/g) ?? []);
    return Uint8Array.from(pairs, (pair) => parseInt(pair, HEX_RADIX));
  },
};
