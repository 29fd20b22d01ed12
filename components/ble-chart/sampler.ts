import type { StateSource } from '../../drivers/core/state-source.js';
import { keysOf, valueAt } from '../format/paths.js';
import { History } from './history.js';

type State = StateSource<{ readonly updatedAt?: number }>['state'];

/** By path. A path with no number is a place for one, such as an empty socket. */
type Readings = Map<string, number | undefined>;

/** What is charted when no field is named: the first of these that the state has. */
const DEFAULT_FIELDS = ['probes', 'bpm', 'lux', 'temperature'];
/** Timestamped frames have stopped after this many ms, or after so many of their usual intervals if that is longer. */
const SILENCE = 15_000;
const MISSED_INTERVALS = 5;
const MAX_DEPTH = 3;

/** Turns a driver's states, or a characteristic's values, into rows and gaps. */
export class Sampler {
  readonly history = new History();
  /** The state has no timestamps, so each value holds until it changes. */
  holds = false;
  /** A field that was named and that the state lacks. */
  missingField: string | undefined;
  /** No field was named, and the state has none of the default ones. */
  nothingToChart = false;

  readonly #namedFields: string[];
  #state: State | undefined;
  /** The latest time between two rows, in ms. */
  #interval = 0;
  /** When the newest row stops counting as live. */
  #liveUntil = Infinity;

  /** `fields` are paths, apart by spaces or commas. */
  constructor(fields = '') {
    const paths = fields.match(/[^\s,]+/g) ?? [];
    this.#namedFields = paths.map((path) => keysOf(path).join('.'));
  }

  /** The ms for which the newest row will count as live: 0 if it no longer does, and infinite if only the link decides. */
  get liveFor(): number {
    return this.history.endsInGap ? 0 : Math.max(0, this.#liveUntil - Date.now());
  }

  takeState(state: State): void {
    const previous = this.#state;
    if (state === previous) return;
    this.#state = state;
    const fields = this.#fieldsOf(state);
    this.nothingToChart = fields.length === 0;
    this.missingField = fields.find((path) => !(rootOf(path) in state));
    this.holds = !('updatedAt' in state);

    if (this.#isNewRow(state, previous, fields)) this.#addRow(state, fields, state.updatedAt);
    const linkEnded = isConnected(previous) && !isConnected(state);
    if (linkEnded || state.status === 'disconnected') this.history.addGap();
  }

  /** `primary` is the field to chart of a value that has several, unless others were named. */
  takeValue(value: unknown, primary = ''): void {
    if (typeof value !== 'object') this.#addRow(value, ['']);
    else this.#addRow(value, this.#namedFields.length > 0 ? this.#namedFields : [primary]);
  }

  #fieldsOf(state: State) {
    if (this.#namedFields.length > 0) return this.#namedFields;
    const field = DEFAULT_FIELDS.find((name) => name in state);
    return field ? [field] : [];
  }

  #isNewRow(state: State, previous: State | undefined, fields: string[]) {
    if (!previous) return isConnected(state);
    // A held value's line begins and ends with the link.
    if (this.holds && isConnected(state) !== isConnected(previous)) return true;
    // Frames can come while the driver is still connecting.
    const connecting = state.status === 'connecting' || state.status === 'reconnecting';
    if (!connecting && !isConnected(state) && !isConnected(previous)) return false;
    return ['updatedAt', ...fields.map(rootOf)].some(
      (name) => valueAt(state, name) !== valueAt(previous, name),
    );
  }

  #addRow(root: unknown, fields: string[], timestamp?: number) {
    const { history } = this;
    const readings: Readings = new Map();
    for (const path of fields) collect(valueAt(root, path), path, readings);
    if (readings.size === 0) {
      history.addGap();
    } else if (timestamp !== undefined && Number.isFinite(timestamp)) {
      this.#addTimedRow(timestamp, readings);
    } else {
      this.#liveUntil = Infinity;
      history.add(Date.now(), readings);
    }
  }

  #addTimedRow(time: number, readings: Readings) {
    const { history } = this;
    const interval = history.endsInGap ? 0 : time - history.lastTime;
    // One long wait is a gap, but a sensor that is always slow has none.
    if (interval >= longestWait(this.#interval)) history.addGap();
    if (interval !== 0) this.#interval = interval;
    this.#liveUntil = Math.min(time, Date.now()) + longestWait(history.endsInGap ? 0 : interval);
    history.add(time, readings);
  }
}

function longestWait(usualInterval: number) {
  return Math.max(SILENCE, MISSED_INTERVALS * usualInterval);
}

function isConnected(state: State | undefined) {
  return state !== undefined && (state.status ?? 'connected') === 'connected';
}

function rootOf(path: string) {
  const [root = ''] = path.split('.');
  return root;
}

/** Collects the numbers in a value under their paths. */
function collect(value: unknown, path: string, into: Readings, depth = 0) {
  if (value === null) {
    into.set(path, undefined);
  } else if (typeof value === 'number' || typeof value === 'boolean' || typeof value === 'bigint') {
    const number = Number(value);
    into.set(path, Number.isFinite(number) ? number : undefined);
  } else if (typeof value === 'object' && depth < MAX_DEPTH) {
    for (const [key, inner] of Object.entries(value)) {
      collect(inner, path ? `${path}.${key}` : key, into, depth + 1);
    }
  }
}
