import { internalsOf } from './internals.js';

/** The units of fields that their source says nothing of. Released code relies on these names. */
const UNITS_BY_NAME: readonly { readonly name: RegExp; readonly unit: string }[] = [
  { name: /^(battery|white|humidity)\b/, unit: '%' },
  { name: /^(probes|temperature|[a-z]+Temperature)\b/, unit: '°C' },
  { name: /^servos\b/, unit: '°' },
  { name: /^bpm\b/, unit: 'bpm' },
  { name: /^(rrIntervals|periods)\b/, unit: 'ms' },
  { name: /^energy\b/, unit: 'kJ' },
  { name: /^lux\b/, unit: 'lx' },
  { name: /^pressure\b/, unit: 'Pa' },
  { name: /^motion\.gyro/, unit: '°/s' },
  { name: /^motion\.accel/, unit: 'g' },
  { name: /^motion\.mag/, unit: 'µT' },
];

/**
 * The unit symbol of a field in a source's state, such as `probes.0`. It is the one that the driver's profile gives
 * for the path or for the nearest field above it, and failing that the usual one for a field of that name.
 */
export function unitOf(source: object | undefined, path: string): string | undefined {
  const declared = (source && internalsOf(source)?.profile.units) ?? {};
  const keys = path.match(/[^\s.[\]]+/g) ?? [];
  for (let depth = keys.length; depth > 0; depth--) {
    const field = keys.slice(0, depth).join('.');
    if (Object.hasOwn(declared, field)) return declared[field] || undefined;
  }
  return UNITS_BY_NAME.find(({ name }) => name.test(path.trim()))?.unit;
}
