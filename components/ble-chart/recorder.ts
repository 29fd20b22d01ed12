import type { StateSource } from '../../drivers/core/state-source.js';
import { valueAt } from '../format/paths.js';
import { History } from './history.js';

type State = StateSource<{ readonly updatedAt?: number }>['state'];

/** What is charted when no field is named: the first of these that the state has. */
const OBVIOUS = ['probes', 'bpm', 'lux', 'temperature'];
/** Timestamped frames have stopped after this many ms, or five of their usual intervals if that is longer. */
const SILENCE = 15_000;
const MAX_DEPTH = 3;

/** Collects the numbers in a value under their paths. `null` is a place for a number that has none now. */
function collect(value: unknown, path: string, into: Map<string, number>, depth = 0) {
  if (value === null || /^(number|boolean|bigint)$/.test(typeof value))
    into.set(path, Number.isFinite(Number(value ?? NaN)) ? Number(value) : NaN);
  else if (typeof value === 'object' && depth < MAX_DEPTH) {
    for (const [key, inner] of Object.entries(value))
      collect(inner, path ? `${path}.${key}` : key, into, depth + 1);
  }
}

const rootOf = (path: string) => path.split('.')[0]!;

/** Turns a driver's states, or a characteristic's values, into rows and gaps. */
export class Recorder {
  readonly history = new History();
  /** The state has no timestamps, so each value holds until it changes. */
  holds = false;
  /** A field that was named and that the state lacks; empty if none was named and none is obvious. */
  missing: string | undefined;

  readonly #fields: string[];
  #state: State | undefined;
  #arrived = 0;
  /** The latest time between two rows, in ms. */
  #interval = 0;
  /** How long without a row means a gap, in ms. */
  #patience = Infinity;

  constructor(fields = '') {
    this.#fields = fields.replace(/\[(\d+)]/g, '.$1').match(/[^\s,]+/g) ?? [];
  }

  /** The ms for which the newest row will count as live: 0 if it no longer does, and infinite if only the link decides. */
  get liveFor(): number {
    return this.history.endsInGap ? 0 : Math.max(0, this.#arrived + this.#patience - Date.now());
  }

  takeState(state: State): void {
    const before = this.#state;
    if (state === before) return;
    this.#state = state;
    const { status = 'connected', updatedAt } = state;
    const fields = this.#fields.length ? this.#fields : OBVIOUS.filter((name) => name in state).slice(0, 1);
    this.missing = fields.length ? fields.find((path) => !(rootOf(path) in state)) : '';
    this.holds = !('updatedAt' in state);

    const connected = status === 'connected';
    const wasConnected = !!before && (before.status ?? 'connected') === 'connected';
    const changed = (name: string) => valueAt(state, name) !== valueAt(before, name);
    const isNew = before
      ? changed('updatedAt') || fields.map(rootOf).some(changed) || (this.holds && connected !== wasConnected)
      : connected;
    if (isNew && (connected || wasConnected || status.endsWith('connecting')))
      this.#add(state, fields, updatedAt);
    if (!connected && (wasConnected || status === 'disconnected')) this.history.addGap();
  }

  /** `primary` is the field to chart of a value that has several, unless others were named. */
  takeValue(value: unknown, primary = ''): void {
    const fields = typeof value !== 'object' ? [''] : this.#fields.length ? this.#fields : [primary];
    this.#add(value, fields);
  }

  #add(root: unknown, fields: string[], stamp?: number) {
    const { history } = this;
    const readings = new Map<string, number>();
    for (const path of fields) collect(valueAt(root, path), path, readings);
    if (!readings.size) return history.addGap();
    const stamped = Number.isFinite(stamp);
    const time = stamped ? stamp! : Date.now();
    const interval = history.endsInGap ? 0 : time - history.times[history.latest]!;
    const expected = this.#interval;
    // One long wait is a gap, but a sensor that is always slow has none.
    if (stamped && interval >= Math.max(SILENCE, 5 * expected)) history.addGap();
    this.#interval = interval || expected;
    this.#patience = stamped ? Math.max(SILENCE, history.endsInGap ? 0 : 5 * interval) : Infinity;
    this.#arrived = Math.min(time, Date.now());
    history.add(time, readings);
  }
}
