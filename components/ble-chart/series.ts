import { unitOf } from '../../drivers/core/units.js';
import { unitAt, type Meaning } from '../controllers/characteristic.js';
import { formatNumber } from '../format/numbers.js';
import { probeRoleName, type HasProbeRoles } from '../format/probes.js';
import { converterFor } from '../format/units.js';
import type { Column } from './column.js';
import type { ChartText } from './messages.js';

/** A column as it is shown. */
export interface Series {
  readonly column: Column;
  readonly label: string;
  /** From 1. It picks the colour, and marks the line's end and the legend so that colour is not all there is. */
  readonly number: number;
  readonly unit: string | undefined;
  /** From the device's unit to `unit`. */
  readonly convert: (value: number) => number;
}

export interface Naming {
  readonly text: ChartText;
  readonly language: string;
  /** The driver, which may declare the units of its fields. */
  readonly source?: object;
  readonly state?: HasProbeRoles;
  readonly labels?: Readonly<Record<string, string>>;
  /** The unit to convert to. */
  readonly unit?: string;
  /** Present when the columns are a characteristic's. */
  readonly characteristic?: Meaning & { readonly name: string };
}

const FIELDS_WITH_MESSAGES = ['bpm', 'lux', 'temperature', 'humidity', 'pressure', 'battery'] as const;

/** The columns that have ever had a reading, with their names and units. */
export function describeSeries(columns: readonly Column[], naming: Naming): Series[] {
  const onlyProbes = columns.every(({ path }) => path.startsWith('probes.'));
  const series: Series[] = [];
  for (const [index, column] of columns.entries()) {
    if (!column.hasReadings) continue;
    const deviceUnit = column.unit ?? deviceUnitOf(column.path, naming);
    const { unit, convert } = converterFor(deviceUnit, naming.unit);
    // A probe's line has the number of its socket.
    const probe = onlyProbes ? probeNumberOf(column.path) : undefined;
    series.push({
      column,
      label: labelOf(column.path, naming),
      number: probe ?? index + 1,
      unit,
      convert,
    });
  }
  return series;
}

/** The unit that a column's values are in. */
export function deviceUnitOf(
  path: string,
  { characteristic, source }: Pick<Naming, 'characteristic' | 'source'>,
): string | undefined {
  return characteristic ? unitAt(characteristic, path) : unitOf(source, path);
}

function labelOf(path: string, { text, language, labels, characteristic, state }: Naming) {
  const name = path || characteristic?.name || text.value;
  const given = labels && Object.hasOwn(labels, name) ? labels[name] : undefined;
  if (given) return given;
  const probe = probeNumberOf(path);
  if (probe !== undefined) {
    return probeRoleName(state, probe, text) ?? text.probe(formatNumber(language, probe));
  }
  const message = FIELDS_WITH_MESSAGES.find((field) => field === name);
  return message ? text[message] : printedName(name);
}

/** A UART's `values.temp` goes by the name that the board printed. A place in a list has only its path. */
function printedName(path: string) {
  return /^values\.(?!\d+$)(.+)/s.exec(path)?.[1] ?? path;
}

/** From 1; undefined for a path that is not a probe's. */
function probeNumberOf(path: string) {
  const index = /^probes\.(\d+)$/.exec(path)?.[1];
  return index === undefined ? undefined : Number(index) + 1;
}
