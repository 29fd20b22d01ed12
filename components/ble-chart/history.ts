import { outline } from './outline.js';

export interface Column {
  readonly path: string;
  values: Float64Array;
  /** Over the whole history; infinite until there is a reading. */
  min: number;
  max: number;
}

const FIRST_CAPACITY = 1024;
export const CAPACITY = 131_072;
/** The newest rows are never thinned: 27 hours at 1 Hz. */
const KEPT_IN_FULL = 98_304;
const MAX_COLUMNS = 12;

function resized(values: Float64Array, length: number) {
  const larger = new Float64Array(length).fill(NaN);
  larger.set(values);
  return larger;
}

/** Readings over time, in bounded memory: about 1 MB a column when full. */
export class History {
  times: Float64Array = new Float64Array(0);
  readonly columns: Column[] = [];
  length = 0;
  /** The newest row that is not a gap's, or −1. */
  latest = -1;

  /** Adds a row. A column that `readings` lacks has no reading in it. */
  add(time: number, readings: ReadonlyMap<string, number>): void {
    const step = time - this.times[this.length - 1]!;
    // The clock was set back, so the past moves with it.
    if (step < 0) for (let row = 0; row < this.length; row++) this.times[row]! += step;
    if (this.length === this.times.length) this.#makeRoom();
    for (const path of readings.keys()) {
      if (this.columns.length < MAX_COLUMNS && !this.columns.some((column) => column.path === path))
        this.columns.push({
          path,
          values: resized(new Float64Array(0), this.times.length),
          min: Infinity,
          max: -Infinity,
        });
    }
    const row = (this.latest = this.length++);
    this.times[row] = time;
    for (const column of this.columns) {
      const value = (column.values[row] = readings.get(column.path) ?? NaN);
      if (value < column.min) column.min = value;
      if (value > column.max) column.max = value;
    }
  }

  /** Ends the lines at the newest row, with an empty one at the same time. */
  addGap(): void {
    if (this.endsInGap) return;
    this.add(this.times[this.length - 1]!, new Map());
    this.latest--;
  }

  /** True with no rows, too. */
  get endsInGap(): boolean {
    return !this.length || this.latest < this.length - 1;
  }

  /** Whether the row has no reading at all. */
  isEmpty(row: number): boolean {
    return this.columns.every(({ values }) => isNaN(values[row]!));
  }

  /** The last row at or before a time, or the first row. */
  rowAt(time: number): number {
    let low = 0;
    for (let high = this.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (this.times[middle]! <= time) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  #makeRoom() {
    if (this.length < CAPACITY) {
      const capacity = Math.max(FIRST_CAPACITY, this.length * 2);
      this.times = resized(this.times, capacity);
      for (const column of this.columns) column.values = resized(column.values, capacity);
      return;
    }
    const old = CAPACITY - KEPT_IN_FULL;
    const kept = outline(this, old, old / 2);
    for (const values of [this.times, ...this.columns.map((column) => column.values)]) {
      kept.forEach((row, index) => (values[index] = values[row]!));
      values.copyWithin(kept.length, old);
    }
    this.length = kept.length + KEPT_IN_FULL;
  }
}
