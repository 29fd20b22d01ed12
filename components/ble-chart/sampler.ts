import type { Freshness } from '../../drivers/core/freshness.js';
import type { StateSource } from '../../drivers/core/state-source.js';
import type { Reading } from '../controllers/characteristic.js';
import { fieldsOf, readingsAt, rootOf, type Readings } from './fields.js';
import { History } from './history.js';

type State = StateSource<Readonly<Record<string, unknown>>>['state'];

export interface SamplerOptions {
  /** The paths that were named, if any. */
  readonly fields: readonly string[];
  freshnessOf(path: string): Freshness;
  /** The page's own limit on the time between two values, in ms. */
  staleAfter(): number | undefined;
}

/** One charted path in one state. */
interface Field {
  readonly path: string;
  readonly freshness: Freshness;
  /** It can be charted at the present time. */
  readonly isCurrent: boolean;
  /** It differs from the state before. */
  readonly hasChanged: boolean;
}

interface Sample {
  readonly state: State;
  readonly fields: readonly Field[];
  /** The field that was reported last. */
  readonly newest: Field | undefined;
}

/** A line joins two frames unless they are this many ms apart, and also this many of their usual intervals. */
const LONGEST_JOIN = 15_000;
const MISSED_INTERVALS = 5;

/**
 * Turns a driver's states, or a characteristic's values, into rows and gaps. A stale value is charted only at
 * the time that it came or was measured, and never again beside a newer one.
 */
export class Sampler {
  history = new History();
  /** Whether it has taken any reading itself. The history may be a restored one. */
  hasOwnRows = false;
  readonly namedFields: readonly string[];

  readonly #options: SamplerOptions;
  #previous: Sample | undefined;
  /** The latest time between two frames, in ms. */
  #interval = 0;
  /** A device has dated a row by its own clock, so that rows need not come in order. */
  #hasDatedRows = false;
  #restoredHolds = false;

  constructor(options: SamplerOptions) {
    this.#options = options;
    this.namedFields = options.fields;
  }

  /** The state has no timestamps, so each value holds until it changes. */
  get holds(): boolean {
    return this.#previous ? !('updatedAt' in this.#previous.state) : this.#restoredHolds;
  }

  /** Goes on from an earlier history, after a gap. It keeps those of its own rows that are later than that and than `after`. */
  continueFrom(earlier = new History(), { stepped = false, after = -Infinity }): void {
    const own = this.history;
    // A device that dates its readings may send old ones, and `insert` knows those that it has.
    const keptAfter = this.#hasDatedRows || earlier.length === 0 ? after : Math.max(after, earlier.lastTime);
    this.history = earlier;
    this.#restoredHolds = stepped;
    earlier.addGap();
    for (let row = own.rowAt(keptAfter); row < own.length; row++) {
      const time = own.timeAt(row);
      if (time <= keptAfter) continue;
      const readings = own.isEmpty(row)
        ? []
        : own.columns.map((column) => [column.path, column.get(row)] as const);
      this.#addRow(time, new Map(readings));
    }
  }

  /** Breaks the lines, unless `state` is the one that was taken last and so nothing was missed. */
  resume(state: State): void {
    if (state !== this.#previous?.state) this.history.addGap();
  }

  /** Call it for each state, and again whenever the freshness of a field changes. */
  takeState(state: State): void {
    const previous = this.#previous;
    const sample = this.#sampleOf(state);
    this.#previous = sample;

    const linkEnded = previous !== undefined && isConnected(previous.state) && !isConnected(state);
    if (linkEnded && this.holds) this.#extendHeldLines(previous);
    if (hasNews(sample, previous)) this.#addSample(sample, previous);
    const allRefused = sample.fields.every(({ freshness }) => freshness.reason === 'refused');
    if (linkEnded || allRefused || state.status === 'disconnected') this.history.addGap();
  }

  takeReading({ value, meaning, reportedAt, measuredAt }: Reading): void {
    let paths: readonly string[] = [''];
    if (typeof value === 'object') {
      paths = this.namedFields.length > 0 ? this.namedFields : [meaning.primary ?? ''];
    }
    const readings = readingsAt(value, paths);
    if (measuredAt !== undefined) this.#hasDatedRows = true;
    else this.#breakIfLate(reportedAt, meaning.staleAfter ?? Infinity);
    this.#addRow(measuredAt ?? reportedAt, readings);
  }

  #sampleOf(state: State): Sample {
    const before = this.#previous?.state;
    let newest: Field | undefined;
    const fields: Field[] = [];
    for (const path of fieldsOf(state, this.namedFields)) {
      const freshness = this.#options.freshnessOf(path);
      const root = rootOf(path);
      const field = {
        path,
        freshness,
        isCurrent: isConnected(state) && freshness.state !== 'stale' && freshness.reason !== 'refused',
        hasChanged: before !== undefined && !Object.is(state[root], before[root]),
      };
      fields.push(field);
      if ((freshness.reportedAt ?? 0) > (newest?.freshness.reportedAt ?? 0)) newest = field;
    }
    return { state, fields, newest };
  }

  /** A value that holds was true until the link ended, so its line goes on until then. */
  #extendHeldLines({ state, fields }: Sample) {
    const held = fields.filter((field) => field.isCurrent && !expires(field));
    if (held.length > 0) this.#addRow(Date.now(), readingsAt(state, pathsOf(held)));
  }

  #addSample(sample: Sample, previous: Sample | undefined) {
    const charted = sample.fields.filter((field) => field.isCurrent || isNewReport(field, sample, previous));
    if (charted.length === 0) return;
    const readings = readingsAt(sample.state, pathsOf(charted));
    if (charted.every(({ isCurrent }) => isCurrent)) this.#dropStaleParts(readings);
    const measuredAt = newMeasurementTime(sample, previous);
    if (measuredAt !== undefined) {
      this.#hasDatedRows = true;
      this.#addRow(measuredAt, readings);
      return;
    }
    const time = timeOf(sample, previous);
    const isStreamed = !this.holds || charted.some(expires);
    if (isStreamed) this.#breakIfLate(time, Math.max(LONGEST_JOIN, MISSED_INTERVALS * this.#interval));
    this.#addRow(time, readings);
  }

  /** One part of a field, such as a label among a UART's values, can fall silent while the others go on. */
  #dropStaleParts(readings: Readings) {
    for (const path of readings.keys()) {
      if (this.#options.freshnessOf(path).state === 'stale') readings.set(path, undefined);
    }
  }

  /** One long wait is a gap, but a sensor that is always slow has none. */
  #breakIfLate(time: number, longestWait: number) {
    const { history } = this;
    if (history.endsInGap) return;
    const interval = time - history.lastTime;
    if (interval >= (this.#options.staleAfter() ?? longestWait)) history.addGap();
    if (interval !== 0) this.#interval = interval;
  }

  #addRow(time: number, readings: Readings) {
    const { history } = this;
    if (readings.size === 0) {
      history.addGap();
      return;
    }
    // A driver's last known value may be older than the end of a restored history. That is no clock set back.
    const isRestoredAlready = !this.hasOwnRows && time <= history.lastTime && history.lastTime <= Date.now();
    if (this.#hasDatedRows) history.insert(time, readings);
    else if (history.length === 0 || !isRestoredAlready) history.add(time, readings);
    this.hasOwnRows = true;
  }
}

/** Whether the sample holds anything that the one before did not. */
function hasNews(sample: Sample, previous: Sample | undefined) {
  const { state, fields } = sample;
  if (!previous) return isConnected(state);
  // Frames can come while the driver is still connecting.
  if (state.status === 'disconnected' && previous.state.status === 'disconnected') return false;
  if (timestampOf(state) !== timestampOf(previous.state)) return true;
  if (newMeasurementTime(sample, previous) !== undefined) return true;
  // A new link can report a value that has not changed.
  const isLiveAgain = (field: Field, index: number) => field.isCurrent && !previous.fields[index]?.isCurrent;
  return fields.some((field, index) => field.hasChanged || isLiveAgain(field, index));
}

/** Whether a stale field has only just come, as from a device's memory or on a link that is not up yet. */
function isNewReport(field: Field, { newest }: Sample, previous: Sample | undefined) {
  const { state, reportedAt } = field.freshness;
  if (state !== 'stale') return false;
  if (field.hasChanged) return true;
  return reportedAt === newest?.freshness.reportedAt && reportedAt !== previous?.newest?.freshness.reportedAt;
}

/** The time that the device gave its latest measurement, if it gave one and that is not charted yet. */
function newMeasurementTime({ newest }: Sample, previous: Sample | undefined) {
  if (!newest) return undefined;
  const { measuredAt } = newest.freshness;
  const isNew = newest.hasChanged || measuredAt !== previous?.newest?.freshness.measuredAt;
  return isNew ? measuredAt : undefined;
}

function timeOf({ state, fields, newest }: Sample, previous: Sample | undefined) {
  const reportedAt = newest?.freshness.reportedAt;
  // A chart that starts late begins with the last known value, at the time that it came.
  if (!previous && !fields.some(({ isCurrent }) => isCurrent)) return reportedAt ?? Date.now();
  const timestamp = timestampOf(state);
  if (timestamp === undefined) return Date.now();
  // A field such as the battery changes between frames.
  const isBetweenFrames = previous !== undefined && timestamp === timestampOf(previous.state);
  return isBetweenFrames ? Math.max(timestamp, reportedAt ?? timestamp) : timestamp;
}

function timestampOf({ updatedAt }: State) {
  return typeof updatedAt === 'number' && Number.isFinite(updatedAt) ? updatedAt : undefined;
}

function isConnected({ status = 'connected' }: State) {
  return status === 'connected';
}

function expires({ freshness }: Field) {
  return freshness.expiresAt !== undefined;
}

function pathsOf(fields: readonly Field[]) {
  return fields.map(({ path }) => path);
}
