import { clamp } from '../../drivers/core/clamp.js';
import { bucketsOf, bucketWidth } from './buckets.js';
import { Column } from './column.js';

const FIRST_CAPACITY = 1024;
export const CAPACITY = 131_072;
/** The newest rows are never thinned: 27 hours at 1 Hz. */
const KEPT_IN_FULL = 98_304;
export const MAX_COLUMNS = 12;

/** Readings over time, in bounded memory: about 1 MB a column when full. */
export class History {
  times: Float64Array = new Float64Array(0);
  readonly columns: Column[] = [];
  length = 0;
  /** True with no rows, too. */
  endsInGap = true;
  /** Counts the changes to rows that were there already. While it stands still, rows have only been appended. */
  edits = 0;

  /** Counted from the end, since thinning renumbers the rows. */
  #rowsAfterLatest = 0;

  /** A history of the first `length` rows of these arrays. */
  static from(times: Float64Array, columns: readonly Column[], length = times.length): History {
    const history = new History();
    history.times = times;
    history.columns.push(...columns);
    history.length = length;
    history.endsInGap = history.isEmpty(length - 1);
    history.#rowsAfterLatest = history.endsInGap ? 1 : 0;
    return history;
  }

  /** The row of the readings that came last. */
  get latestRow(): number {
    return Math.max(0, this.length - 1 - this.#rowsAfterLatest);
  }

  get firstTime(): number {
    return this.timeAt(0);
  }

  get lastTime(): number {
    return this.timeAt(this.length - 1);
  }

  /** 0 while there are no rows. */
  timeAt(row: number): number {
    return this.times[row] ?? 0;
  }

  /** Adds a row. A column that `readings` lacks has no reading in it. */
  add(time: number, readings: ReadonlyMap<string, number | undefined>): void {
    // The clock was set back, so the past moves with it.
    if (this.length > 0 && time < this.lastTime) this.#shiftTimes(time - this.lastTime);
    if (this.length === CAPACITY) this.#thinOldRows();
    else if (this.length === this.times.length) this.#grow();
    for (const path of readings.keys()) this.#ensureColumn(path);

    const row = this.length;
    this.times[row] = time;
    for (const column of this.columns) column.set(row, readings.get(column.path));
    this.length++;
    this.endsInGap = false;
    this.#rowsAfterLatest = 0;
  }

  /** Adds a row in its place among the others, for a device that dates its readings and may send old ones. */
  insert(time: number, readings: ReadonlyMap<string, number | undefined>): void {
    let row = this.#rowWith(time, readings);
    if (row === undefined) {
      const wasInGap = this.endsInGap;
      const isNewest = this.length === 0 || time >= this.lastTime;
      this.add(isNewest ? time : this.lastTime, readings);
      if (isNewest) return;
      row = time < this.firstTime ? 0 : this.rowAt(time) + 1;
      this.#moveLastRowTo(row);
      this.times[row] = time;
      this.endsInGap = wasInGap;
    }
    this.#rowsAfterLatest = this.length - 1 - row;
  }

  /** Ends the lines at the newest row, with an empty one at the same time. */
  addGap(): void {
    if (this.endsInGap) return;
    const rowsAfterLatest = this.#rowsAfterLatest;
    this.add(this.lastTime, new Map());
    this.endsInGap = true;
    this.#rowsAfterLatest = rowsAfterLatest + 1;
  }

  /** Whether the row has no reading at all. */
  isEmpty(row: number): boolean {
    return this.columns.every((column) => column.get(row) === undefined);
  }

  /** The last row at or before a time, or the first row. */
  rowAt(time: number): number {
    let low = 0;
    let high = this.length - 1;
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.timeAt(middle) <= time) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** The row that has just these readings at this time, as when a stored measurement is read again. */
  #rowWith(time: number, readings: ReadonlyMap<string, number | undefined>) {
    if (this.length === 0) return undefined;
    for (let row = this.rowAt(time); row >= 0 && this.timeAt(row) === time; row--) {
      if (this.columns.every((column) => column.get(row) === readings.get(column.path))) return row;
    }
    return undefined;
  }

  #moveLastRowTo(row: number) {
    const last = this.length - 1;
    this.edits++;
    for (const values of this.#arrays) {
      const moved = values.slice(last, last + 1);
      values.copyWithin(row + 1, row, last);
      values.set(moved, row);
    }
  }

  get #arrays() {
    return [this.times, ...this.columns.map((column) => column.values)];
  }

  #ensureColumn(path: string) {
    if (this.columns.length >= MAX_COLUMNS) return;
    if (this.columns.some((column) => column.path === path)) return;
    this.columns.push(new Column(path, this.times.length));
  }

  #shiftTimes(ms: number) {
    this.edits++;
    for (let row = 0; row < this.length; row++) this.times[row] = this.timeAt(row) + ms;
  }

  #grow() {
    const capacity = clamp(this.length * 2, FIRST_CAPACITY, CAPACITY);
    this.times = enlarged(this.times, capacity);
    for (const column of this.columns) column.values = enlarged(column.values, capacity);
  }

  /** Drops at least about half of the old rows. */
  #thinOldRows() {
    const oldRows = CAPACITY - KEPT_IN_FULL;
    const kept = this.#significantRows(oldRows, oldRows / 2);
    for (const values of this.#arrays) {
      kept.forEach((row, index) => values.copyWithin(index, row, row + 1));
      values.copyWithin(kept.length, oldRows);
    }
    this.length = kept.length + KEPT_IN_FULL;
    this.edits++;
  }

  /** At most about `most` of the first `count` rows, which keep every column's peaks and gaps. None is an average. */
  #significantRows(count: number, most: number): number[] {
    // A bucket keeps its two ends, and each column's three extremes.
    const rowsPerBucket = 2 + 3 * this.columns.length;
    const oldRows = { start: 0, end: count };
    const width = bucketWidth(this.times, oldRows, most / rowsPerBucket);
    return bucketsOf(this.times, oldRows, width).flatMap(({ start, end }) => {
      const rows = new Set([start, end - 1]);
      for (const column of this.columns) {
        const { lowest, highest, firstMissing = start } = column.extremes(start, end);
        rows.add(lowest).add(highest).add(firstMissing);
      }
      return [...rows].sort((a, b) => a - b);
    });
  }
}

function enlarged(values: Float64Array, length: number) {
  const larger = new Float64Array(length);
  larger.set(values);
  return larger;
}
