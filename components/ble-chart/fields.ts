import { keysOf, valueAt } from '../format/paths.js';

/** By path. A path with no number is a place for one, such as an empty socket. */
export type Readings = Map<string, number | undefined>;

/** What is charted when no field is named: the first of these that the state has. */
const DEFAULT_FIELDS = ['probes', 'bpm', 'lux', 'temperature'];
const MAX_DEPTH = 3;

/** The dotted paths in a `field` attribute, where they are separated by spaces or commas. */
export function parseFields(text: string | null | undefined): string[] {
  const paths = text?.match(/[^\s,]+/g) ?? [];
  return paths.map((path) => keysOf(path).join('.'));
}

/** The paths to chart in a driver's state: those that are named, else the default one if it has one. */
export function fieldsOf(state: object, named: readonly string[]): readonly string[] {
  if (named.length > 0) return named;
  const field = DEFAULT_FIELDS.find((name) => name in state);
  return field ? [field] : [];
}

/** The field of the state that a path begins at. */
export function rootOf(path: string): string {
  const [root = ''] = path.split('.');
  return root;
}

/** The numbers at and under these paths. */
export function readingsAt(root: unknown, paths: readonly string[]): Readings {
  const readings: Readings = new Map();
  for (const path of paths) collect(valueAt(root, path), path, readings);
  return readings;
}

function collect(value: unknown, path: string, into: Readings, depth = 0) {
  if (value === null) {
    into.set(path, undefined);
  } else if (typeof value === 'number' || typeof value === 'boolean' || typeof value === 'bigint') {
    const number = Number(value);
    into.set(path, Number.isFinite(number) ? number : undefined);
  } else if (typeof value === 'object' && depth < MAX_DEPTH) {
    for (const key of Object.keys(value)) {
      collect(Reflect.get(value, key), path ? `${path}.${key}` : key, into, depth + 1);
    }
  }
}
