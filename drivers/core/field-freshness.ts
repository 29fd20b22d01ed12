import { callListener, MAX_TIMEOUT } from './async.js';
import { judgeFreshness, type Freshness, type Observation } from './freshness.js';
import { internalsOf, type DriverInternals } from './internals.js';
import type { Report } from './reports.js';
import type { StateSource } from './state-source.js';

export interface FreshnessOptions {
  /** The time in ms after which the value is overdue, in place of the driver's own. `Infinity` for never. */
  readonly staleAfter?: number;
}

type State = StateSource<Record<string, unknown>>['state'];

/** What `watchFreshness` has seen of a source that is no `Driver`, and so keeps no record of its own. */
interface History {
  wasConnected: boolean;
  updatedAt?: number;
  /** When `updatedAt` last changed. */
  arrivedAt?: number;
  /** The `updatedAt` of the last frame before the link ended. A new link does not make that frame current. */
  updatedAtOfLostLink?: number;
  /** With no `updatedAt`, a frame can still be told by its `probes`, which are a new array each time. */
  probesOfLostLink?: unknown;
}

/** These describe the connection, and hold for as long as it does. */
const CONNECTION_FIELDS = ['status', 'name', 'error'];
/** How soon a value is overdue if its source has an `updatedAt` and declares nothing, in ms. */
const DEFAULT_STALE_AFTER = 15_000;
/** The same for the fields that the gauge and the monitor read, which `updatedAt` always dates. */
const STALE_AFTER_BY_FIELD = new Map([
  ['probes', DEFAULT_STALE_AFTER],
  ['bpm', 5000],
]);

const histories = new WeakMap<object, History>();

const isConnected = ({ status = 'connected' }: State) => status === 'connected';

const updatedAtOf = ({ updatedAt }: State) => (typeof updatedAt === 'number' ? updatedAt : undefined);

const defaultStaleAfter = (field: string) => STALE_AFTER_BY_FIELD.get(field) ?? DEFAULT_STALE_AFTER;

/** A source's clock may run ahead of ours, but a frame is no newer than its arrival. */
const noLaterThan = (time: number, arrivedAt = Date.now()) => Math.min(time, arrivedAt);

function hasValueAt(state: State, keys: readonly string[]): boolean {
  let value: unknown = state;
  for (const key of keys) value = (value as Record<string, unknown> | undefined)?.[key];
  return value !== undefined;
}

function observePlainSource(source: object, state: State, field: string): Observation {
  const updatedAt = field === 'battery' ? undefined : updatedAtOf(state);
  const history = histories.get(source);
  if (updatedAt === undefined) {
    const isFromLostLink = field === 'probes' && state.probes === history?.probesOfLostLink;
    return { hasValue: true, isFromThisLink: isConnected(state) && !isFromLostLink };
  }
  return {
    hasValue: true,
    isFromThisLink: isConnected(state) && updatedAt !== history?.updatedAtOfLostLink,
    reportedAt: noLaterThan(updatedAt, history?.updatedAt === updatedAt ? history.arrivedAt : undefined),
    staleAfter: defaultStaleAfter(field),
  };
}

/** When a driver's field was reported, and how soon it is overdue. */
function timingOf({ profile, log }: DriverInternals, state: State, field: string, report?: Report) {
  if (profile.streamed) {
    const declared = (profile.streamed as Record<string, unknown>)[field] as
      number | ((state: State) => number | undefined) | undefined;
    return {
      reportedAt: report?.receivedAt,
      staleAfter: typeof declared === 'function' ? declared(state) : declared,
    };
  }
  // With nothing declared, what is published together with `updatedAt` is streamed, and the rest is held.
  const updatedAt = updatedAtOf(state);
  const isDated = STALE_AFTER_BY_FIELD.has(field) || (report?.hasUpdatedAt && field !== 'battery');
  if (updatedAt === undefined || !isDated) return { reportedAt: report?.receivedAt };
  return {
    reportedAt: noLaterThan(updatedAt, log.reports.get('updatedAt')?.receivedAt),
    staleAfter: defaultStaleAfter(field),
  };
}

/** A characteristic that has never sent a good frame has filled no field, so it may be that of any that is empty. */
function unattributedRefusal({ profile, log }: DriverInternals, field: string) {
  const couldBeItsField = profile.streamed ? field in profile.streamed : field !== 'battery';
  if (!couldBeItsField) return undefined;
  return [...log.origins.values()].find(({ fields, refusal }) => refusal && fields.size === 0)?.refusal;
}

function observeDriver(internals: DriverInternals, state: State, field: string, part?: string): Observation {
  const { log } = internals;
  // A part has a report of its own if it is older than the rest: see `carryOverParts`.
  const report = log.reports.get(`${field}.${part}`) ?? log.reports.get(field);
  const isEmpty = !report || state[field] === undefined;
  const refusal = log.refusals.get(field) ?? (isEmpty ? unattributedRefusal(internals, field) : undefined);
  const timing = timingOf(internals, state, field, report);
  // A held value that the driver set with no link is its own, such as a preference. No link outdates or confirms it.
  const isDriversOwn = !report?.link && timing.staleAfter === undefined;
  return {
    ...timing,
    hasValue: !isEmpty,
    isFromThisLink: isConnected(state) && (isDriversOwn || report?.link?.aborted === false),
    measuredAt: report?.options?.measuredAt,
    assumed: isDriversOwn || report?.options?.assumed,
    refusal: isConnected(state) ? refusal : undefined,
  };
}

/** A subclass may derive a field in its own `state` getter, or change the gauge's `probes` in place. */
function bypassesUpdate({ profile, log }: DriverInternals, state: State, field: string) {
  if (state[field] === undefined || log.reports.has(field)) return false;
  const isDerived = state[field] !== (profile.state as State | undefined)?.[field];
  return isDerived || (STALE_AFTER_BY_FIELD.has(field) && !profile.streamed && state.updatedAt !== undefined);
}

function observe(source: StateSource, state: State, field: string, part?: string): Observation {
  if (CONNECTION_FIELDS.includes(field)) return { hasValue: true, isFromThisLink: isConnected(state) };
  const internals = internalsOf(source);
  if (!internals || bypassesUpdate(internals, state, field)) return observePlainSource(source, state, field);
  return observeDriver(internals, state, field, part);
}

/**
 * Tells whether a value in a source's state is live. `path` is a field, or a dotted path such as `probes.0`.
 * A source that is no `Driver` is judged by its `status` and `updatedAt`.
 */
export function freshnessOf(source: StateSource, path: string, options?: FreshnessOptions): Freshness {
  const state = (source.state ?? {}) as State;
  const keys = path.split('.');
  const [field = '', part] = keys;
  const observation = observe(source, state, field, part);
  return judgeFreshness({
    ...observation,
    hasValue: observation.hasValue && hasValueAt(state, keys),
    staleAfter: options?.staleAfter ?? observation.staleAfter,
  });
}

function recordHistory(source: StateSource) {
  const state = (source.state ?? {}) as State;
  const updatedAt = updatedAtOf(state);
  const history = histories.get(source) ?? { wasConnected: false };
  histories.set(source, history);
  if (updatedAt !== history.updatedAt) {
    history.updatedAt = updatedAt;
    history.arrivedAt = Date.now();
  }
  const hasJustDropped = history.wasConnected && !isConnected(state);
  if (hasJustDropped || state.status === 'disconnected') {
    history.updatedAtOfLostLink = updatedAt;
    history.probesOfLostLink = state.probes;
  }
  history.wasConnected = isConnected(state);
}

/** Another frame for a live value is no change of freshness. */
function isSameVerdict(a: Freshness, b: Freshness): boolean {
  if (a.state !== b.state || a.reason !== b.reason || a.error?.message !== b.error?.message) return false;
  return a.state !== 'stale' || a.reportedAt === b.reportedAt;
}

/**
 * Calls `listener` now, and whenever the freshness of a value changes, until the returned function is called.
 * That includes the changes that `subscribe` does not report: time passing, a refused frame, or the same value
 * arriving on a new link.
 */
export function watchFreshness(
  source: StateSource,
  path: string,
  listener: (freshness: Freshness) => void,
  options?: FreshnessOptions,
): () => void {
  const log = internalsOf(source)?.log;
  const [field = ''] = path.split('.');
  let last: Freshness | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  /** The expiry that the timer is set for. */
  let timerDueAt: number | undefined;
  let isWatching = true;

  // Each frame moves the expiry on. It is cheaper to wake early and look again than to reset the timer each time.
  function wakeBy(expiresAt: number | undefined) {
    if (expiresAt !== undefined && timerDueAt !== undefined && timerDueAt <= expiresAt) return;
    clearTimeout(timer);
    timerDueAt = expiresAt;
    if (expiresAt === undefined) return;
    const wake = () => {
      timerDueAt = undefined;
      check();
    };
    timer = setTimeout(wake, Math.min(expiresAt - Date.now(), MAX_TIMEOUT));
  }

  function check() {
    if (!isWatching) return;
    if (!log?.reports.has(field)) recordHistory(source);
    const freshness = freshnessOf(source, path, options);
    wakeBy(freshness.expiresAt);
    if (last && isSameVerdict(last, freshness)) return;
    last = freshness;
    callListener(listener, freshness);
  }

  log?.listeners.add(check);
  const unsubscribe = source.subscribe(check);
  // Not every source calls a new subscriber at once.
  check();
  return () => {
    isWatching = false;
    clearTimeout(timer);
    log?.listeners.delete(check);
    unsubscribe();
  };
}
