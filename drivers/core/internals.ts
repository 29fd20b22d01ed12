import type { DriverOptions, DriverProfile } from './options.js';
import type { ReportLog } from './reports.js';

/** What the kit's free functions need of a driver. It is no member of `Driver`, where a subclass might use the name. */
export interface DriverInternals {
  readonly profile: DriverProfile<object>;
  readonly options: DriverOptions;
  readonly log: ReportLog;
}

/**
 * A registered symbol, so that another copy of the kit on the page finds it too. That copy may be of another
 * release: if the internals change in a way that it could not read, raise the number.
 */
const INTERNALS = Symbol.for('ble-elements.driver.1');

export function attachInternals(driver: object, internals: DriverInternals): void {
  // A function, because a framework's proxy wraps what a property holds but not what a call returns.
  Object.defineProperty(driver, INTERNALS, { value: () => internals, configurable: true });
}

/** Undefined for anything but a `Driver`, such as a plain `{ state, subscribe }`. */
export const internalsOf = (source: object): DriverInternals | undefined =>
  (source as { [INTERNALS]?: () => DriverInternals })[INTERNALS]?.();

/** The options that a second driver on the same link should share with its owner. */
export function linkOptionsOf(owner: object): Pick<DriverOptions, 'timeout' | 'connectTimeout'> {
  const { timeout, connectTimeout } = internalsOf(owner)?.options ?? {};
  return { timeout, connectTimeout };
}
