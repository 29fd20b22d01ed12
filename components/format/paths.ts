/** The keys of a path such as `probes.0`, `probes[0]` or `motion.gyro.x`. */
export const keysOf = (path: string): string[] => path.match(/[^\s.[\]]+/g) ?? [];

/** The value at a path; undefined if there is none. What every object inherits, such as `constructor`, is none. */
export function valueAt(root: unknown, path: string): unknown {
  let value = root;
  for (const key of keysOf(path)) {
    if (typeof value !== 'object' || value === null || key in Object.prototype) return undefined;
    value = (value as Record<string, unknown>)[key];
  }
  return value;
}
