import { parsePlotterLine, type PrintedNumber } from '../../standard/formats/printed.js';

/** A line's numbers or JSON. `null` is a reading that failed. */
export type UartValues = readonly unknown[] | Readonly<Record<string, unknown>>;

interface Reading {
  readonly values: UartValues;
  /** The labels that come from earlier lines. */
  readonly carried: readonly string[];
}

/** Beyond this many labels, only those of the latest line are kept. */
const MAX_LABELS = 100;

function parseJson(line: string): UartValues | undefined {
  if (!/^\s*[[{]/.test(line)) return undefined;
  try {
    return JSON.parse(line) as UartValues;
  } catch {
    return undefined;
  }
}

/** Finds the values in one link's lines. Labelled numbers add up, since a sketch may print each on its own line. */
export class ValueReader {
  #labeled: Readonly<Record<string, PrintedNumber>> = {};

  /** Undefined for a line that holds no values. */
  read(line: string): Reading | undefined {
    const json = parseJson(line);
    if (json) return this.#replace(json);
    const numbers = parsePlotterLine(line);
    if (!numbers) return undefined;
    if (Array.isArray(numbers)) return this.#replace(numbers);

    const carried = Object.keys(this.#labeled).filter((label) => !Object.hasOwn(numbers, label));
    const isFull = carried.length + Object.keys(numbers).length > MAX_LABELS;
    this.#labeled = Object.freeze(isFull ? numbers : { ...this.#labeled, ...numbers });
    return { values: this.#labeled, carried: isFull ? [] : carried };
  }

  #replace(values: UartValues): Reading {
    this.#labeled = {};
    return { values: Object.freeze(values), carried: [] };
  }
}
