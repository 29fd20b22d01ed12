import { bucketsOf, bucketWidth, type RowRange } from './buckets.js';
import type { History } from './history.js';
import type { Series } from './series.js';

/** As uPlot takes them: the times, then each line's values, with null where it has a gap. */
export type Points = [times: number[], ...lines: (number | null)[][]];

/** A line's values so far, and where they come from. */
interface Line extends Pick<Series, 'column' | 'convert'> {
  readonly values: (number | null)[];
}

/** A bucket with no more rows than this is drawn as it is. So are the newest rows, so that a line ends on its value. */
const FEW_ROWS = 2;

/** Makes the points to draw. It keeps those of the buckets that are complete, so that a new row costs only its own. */
export class Reducer {
  #times: number[] = [];
  #lines: Line[] = [];
  /** What the points that are kept depend on. */
  #madeFrom: readonly unknown[] = [];
  /** Where the first bucket that may still grow begins. */
  #open = { row: 0, point: 0 };

  /** The points from row `start` on: each line's two extremes for every pixel or two of `width`, and its gaps. */
  reduce(
    history: History,
    series: readonly Pick<Series, 'column' | 'convert'>[],
    start: number,
    width: number,
  ): Points {
    const newest = Math.max(start, history.length - FEW_ROWS);
    const duration = bucketWidth(history.times, { start, end: newest }, width);
    const inputs = [history, history.edits, start, duration, ...series.flatMap(identityOf)];
    if (
      inputs.length !== this.#madeFrom.length ||
      inputs.some((input, index) => input !== this.#madeFrom[index])
    ) {
      this.#madeFrom = inputs;
      this.#times = [];
      this.#lines = series.map(({ column, convert }) => ({ column, convert, values: [] }));
      this.#open = { row: start, point: 0 };
    }
    const points: Points = [this.#times, ...this.#lines.map(({ values }) => values)];
    for (const list of points) list.length = this.#open.point;

    for (const bucket of bucketsOf(history.times, { start: this.#open.row, end: newest }, duration)) {
      this.#open = { row: bucket.start, point: this.#times.length };
      if (bucket.end - bucket.start <= FEW_ROWS) this.#addEveryRow(history, bucket);
      else this.#addExtremes(history, bucket);
    }
    this.#addEveryRow(history, { start: newest, end: history.length });
    return points;
  }

  #addEveryRow(history: History, { start, end }: RowRange) {
    for (let row = start; row < end; row++) {
      this.#times.push(history.timeAt(row));
      for (const line of this.#lines) addPoint(line, row);
    }
  }

  #addExtremes(history: History, { start, end }: RowRange) {
    const found = this.#lines.map((line) => ({ line, extremes: line.column.extremes(start, end) }));
    // A gap in one line takes a third point in all, since they share their times.
    const hasGap = found.some(({ extremes }) => extremes.firstMissing !== undefined);
    this.#times.push(history.timeAt(start), history.timeAt(end - 1));
    if (hasGap) this.#times.push(history.timeAt(end - 1));
    for (const { line, extremes } of found) {
      const later = Math.max(extremes.lowest, extremes.highest);
      addPoint(line, Math.min(extremes.lowest, extremes.highest));
      addPoint(line, later);
      if (hasGap) addPoint(line, extremes.firstMissing ?? later);
    }
  }
}

/** A converter is made anew for each render. It is linear, so two values tell which it is. */
function identityOf({ column, convert }: Pick<Series, 'column' | 'convert'>) {
  return [column, convert(0), convert(1)];
}

function addPoint({ column, convert, values }: Line, row: number) {
  const value = column.get(row);
  values.push(value === undefined ? null : convert(value));
}
