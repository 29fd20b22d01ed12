/** A typed array cannot hold `undefined`, so this stands for it. Outside this file, only storage sees it. */
const NO_READING = NaN;

/** The rows of a stretch that a picture of it must not lose. */
export interface Extremes {
  /** With no reading in the stretch, these two are its first row. */
  readonly lowest: number;
  readonly highest: number;
  readonly firstMissing: number | undefined;
}

/** One value's readings, by row. */
export class Column {
  readonly path: string;
  /** The device's unit, for a column that was restored and so may have no driver to ask. */
  readonly unit: string | undefined;
  values: Float64Array;
  /** Over the whole history; infinite until there is a reading. */
  min = Infinity;
  max = -Infinity;

  constructor(path: string, capacity: number, unit?: string) {
    this.path = path;
    this.unit = unit;
    this.values = new Float64Array(capacity).fill(NO_READING);
  }

  /** A copy of the first so many rows. */
  copy(length: number): Column {
    const copy = new Column(this.path, 0, this.unit);
    copy.values = this.values.slice(0, length);
    copy.min = this.min;
    copy.max = this.max;
    return copy;
  }

  get hasReadings(): boolean {
    return this.min <= this.max;
  }

  get(row: number): number | undefined {
    const value = this.values[row];
    return Number.isNaN(value) ? undefined : value;
  }

  set(row: number, value: number | undefined): void {
    this.values[row] = value ?? NO_READING;
    if (value === undefined) return;
    if (value < this.min) this.min = value;
    if (value > this.max) this.max = value;
  }

  /** Sets the rows from `start` on, to what `values` held. */
  setAll(start: number, values: Float64Array): void {
    values.forEach((value, index) => this.set(start + index, Number.isFinite(value) ? value : undefined));
  }

  /** Of the rows from `start` up to `end`. */
  extremes(start: number, end: number): Extremes {
    const { values } = this;
    let lowest = start;
    let highest = start;
    let firstMissing: number | undefined;
    let min = Infinity;
    let max = -Infinity;
    for (let row = start; row < end; row++) {
      const value = values[row] ?? NO_READING;
      if (value >= min && value <= max) continue;
      if (value < min) {
        min = value;
        lowest = row;
      }
      if (value > max) {
        max = value;
        highest = row;
      }
      if (Number.isNaN(value)) firstMissing ??= row;
    }
    return { lowest, highest, firstMissing };
  }
}
