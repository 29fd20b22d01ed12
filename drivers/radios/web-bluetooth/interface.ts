/**
 * Makes an object look like one of the browser's: its attributes are read-only and left out of JSON, and its `on…`
 * handlers start as null. The name also keeps Vue from wrapping it in a proxy, behind which private fields fail.
 */
export function defineInterface(
  target: object,
  name: string,
  attributes: object,
  events: string[] = [],
): void {
  const define = (key: PropertyKey, value: unknown, writable = false) =>
    Object.defineProperty(target, key, { value, writable, configurable: true });
  define(Symbol.toStringTag, name);
  for (const [key, value] of Object.entries(attributes)) define(key, value);
  for (const type of events) define(`on${type}`, null, true);
}
