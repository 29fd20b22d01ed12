import { bucketsOf, type RowRange } from './buckets.js';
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

/** The points to draw from row `start` on: each line's two extremes for every pixel or two of `width`, and its gaps. */
export function reduce(
  history: History,
  series: readonly Pick<Series, 'column' | 'convert'>[],
  start: number,
  width: number,
): Points {
  const times: number[] = [];
  const lines = series.map(({ column, convert }): Line => ({ column, convert, values: [] }));

  function addEveryRow({ start, end }: RowRange) {
    for (let row = start; row < end; row++) {
      times.push(history.timeAt(row));
      for (const line of lines) addPoint(line, row);
    }
  }

  function addExtremes({ start, end }: RowRange) {
    const found = lines.map((line) => ({ line, extremes: line.column.extremes(start, end) }));
    // A gap in one line takes a third point in all, since they share their times.
    const hasGap = found.some(({ extremes }) => extremes.firstMissing !== undefined);
    times.push(history.timeAt(start), history.timeAt(end - 1));
    if (hasGap) times.push(history.timeAt(end - 1));
    for (const { line, extremes } of found) {
      const later = Math.max(extremes.lowest, extremes.highest);
      addPoint(line, Math.min(extremes.lowest, extremes.highest));
      addPoint(line, later);
      if (hasGap) addPoint(line, extremes.firstMissing ?? later);
    }
  }

  const newest = Math.max(start, history.length - FEW_ROWS);
  for (const bucket of bucketsOf(history.times, { start, end: newest }, width)) {
    if (bucket.end - bucket.start <= FEW_ROWS) addEveryRow(bucket);
    else addExtremes(bucket);
  }
  addEveryRow({ start: newest, end: history.length });
  return [times, ...lines.map(({ values }) => values)];
}

function addPoint({ column, convert, values }: Line, row: number) {
  const value = column.get(row);
  values.push(value === undefined ? null : convert(value));
}
