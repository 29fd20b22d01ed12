import { formatNumber } from '../format/numbers.js';
import { convert, unitOfField } from '../format/units.js';
import type { Column } from './history.js';
import type { messages } from './messages.js';

/** A column as it is shown. */
export interface Series {
  readonly column: Column;
  readonly label: string;
  /** From 1. It picks the colour, and marks the line's end and the legend so that colour is not all there is. */
  readonly number: number;
  readonly unit: string | undefined;
  /** From the device's unit to `unit`. */
  show(value: number): number;
}

export interface Naming {
  readonly text: typeof messages.english;
  readonly language: string;
  readonly labels?: Readonly<Record<string, string>>;
  /** The unit to convert to. */
  readonly unit?: string;
  /** Present when the columns are a characteristic's. */
  readonly characteristic?: { readonly name: string; readonly unit?: string; readonly primary?: string };
}

const NAMED = ['bpm', 'lux', 'temperature', 'humidity', 'pressure', 'battery'] as const;

/** The columns that have ever had a reading, with their names and units. */
export function describeSeries(columns: readonly Column[], naming: Naming): Series[] {
  const { text, language, labels, characteristic } = naming;
  const onlyProbes = columns.every(({ path }) => path.startsWith('probes.'));
  return columns.flatMap((column, index) => {
    if (column.min > column.max) return [];
    const { path } = column;
    const name = path || characteristic?.name || text.value;
    const probe = Number(/^probes\.(\d+)$/.exec(path)?.[1]) + 1;
    const known = NAMED.find((field) => field === name);
    const own = !characteristic
      ? unitOfField(path)
      : !characteristic.primary || !path || path === characteristic.primary
        ? characteristic.unit
        : unitOfField(path);
    const given = labels && Object.hasOwn(labels, name) && labels[name];
    const [, unit] = convert(0, own, naming.unit);
    return {
      column,
      label: given || (probe ? text.probe(formatNumber(language, probe)) : known ? text[known] : name),
      number: (onlyProbes && probe) || index + 1,
      unit,
      show: unit === own ? (value) => value : (value) => convert(value, own, unit)[0],
    };
  });
}
