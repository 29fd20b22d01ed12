// The gauge's stored format, in `localStorage`. docs/long-cook.md describes it, and every later release must read it.
import { checkVersion, hasExpired, isObject, UnreadableError, type Origin } from '../controllers/storage.js';
import type { ProbeAlarmReason } from './alarms.js';
import type { TemperatureUnit } from './temperature.js';

const VERSION = 1;
const KEY_PREFIX = 'ble-elements:gauge:';
const REASONS: readonly ProbeAlarmReason[] = ['target', 'low', 'unplugged', 'lost'];

export const LIMIT_ALARMS = ['target', 'low'] as const;

/** What a person chose. It counts for as long as the page still gives what it `replaces`. */
interface Choice<Value> {
  readonly value: Value;
  readonly replaces: string;
}

export interface GaugeSettings {
  readonly unit?: Choice<TemperatureUnit>;
  /** Its value is `null` if the person emptied the field. */
  readonly target?: Choice<number | null> & { readonly unit: TemperatureUnit };
  readonly unacknowledged: readonly ProbeAlarmReason[];
  /** The limits, in °C, whose alarms have fired and not yet re-armed. */
  readonly tripped: Readonly<Partial<Record<(typeof LIMIT_ALARMS)[number], number>>>;
}

export const NO_SETTINGS: GaugeSettings = { unacknowledged: [], tripped: {} };

export function keyOf(origin: Origin, name: string, probe: number): string {
  return `${KEY_PREFIX}${origin}:${name}:${probe}`;
}

export const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

const isUnit = (value: unknown) => value === 'celsius' || value === 'fahrenheit';

function isUnitChoice(choice: unknown) {
  return isObject(choice) && isUnit(choice.value) && typeof choice.replaces === 'string';
}

function isTargetChoice(choice: unknown) {
  if (!isObject(choice) || !isUnit(choice.unit) || typeof choice.replaces !== 'string') return false;
  return choice.value === null || Number.isFinite(choice.value);
}

function parseJson(text: string | null): unknown {
  try {
    return JSON.parse(text ?? '');
  } catch {
    return undefined;
  }
}

/** Throws an `UnreadableError` for a record that is damaged or newer. */
export function parseSettings(text: string | null): GaugeSettings {
  if (text === null) return NO_SETTINGS;
  const record = checkVersion(parseJson(text), VERSION);
  const { unit, target, unacknowledged, tripped } = record;
  const isSound =
    (unit === undefined || isUnitChoice(unit)) &&
    (target === undefined || isTargetChoice(target)) &&
    Array.isArray(unacknowledged) &&
    unacknowledged.every((reason: ProbeAlarmReason) => REASONS.includes(reason)) &&
    isObject(tripped) &&
    Object.values(tripped).every(Number.isFinite);
  if (!isSound) throw new UnreadableError('damaged');
  return record as unknown as GaugeSettings;
}

export function loadSettings(key: string): GaugeSettings {
  return parseSettings(localStorage.getItem(key));
}

/** Writes only what differs between `before` and `after`, so that what another tab has saved meanwhile stays. */
export function saveChanges(key: string, before: GaugeSettings, after: GaugeSettings): void {
  const stored = loadSettings(key);
  function merged<Value>(read: (settings: GaugeSettings) => Value) {
    return read(isSame(read(before), read(after)) ? stored : after);
  }
  const record = {
    ...stored,
    version: VERSION,
    savedAt: Date.now(),
    unit: merged(({ unit }) => unit),
    target: merged(({ target }) => target),
    unacknowledged: REASONS.filter((reason) =>
      merged(({ unacknowledged }) => unacknowledged.includes(reason)),
    ),
    tripped: { target: merged(({ tripped }) => tripped.target), low: merged(({ tripped }) => tripped.low) },
  };
  localStorage.setItem(key, JSON.stringify(record));
}

export function deleteSettings(key: string): void {
  localStorage.removeItem(key);
}

export function deleteExpiredSettings(): void {
  for (const key of Object.keys(localStorage)) {
    if (key.startsWith(KEY_PREFIX) && hasExpired(parseJson(localStorage.getItem(key)), VERSION)) {
      deleteSettings(key);
    }
  }
}
