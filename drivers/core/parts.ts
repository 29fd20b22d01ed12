import { internalsOf } from './internals.js';

/**
 * Call it just before publishing a field whose parts are reported one by one. Those named are copied from its last
 * value, and keep the age that they had. Any other part counts as reported with the field.
 */
export function carryOverParts(driver: object, field: string, parts: readonly string[]): void {
  const reports = internalsOf(driver)?.log.reports;
  if (!reports) return;
  const prefix = `${field}.`;
  const carried = new Set(parts.map((part) => prefix + part));
  for (const path of reports.keys()) {
    if (path.startsWith(prefix) && !carried.has(path)) reports.delete(path);
  }
  const last = reports.get(field);
  for (const path of carried) {
    if (last && !reports.has(path)) reports.set(path, last);
  }
}
