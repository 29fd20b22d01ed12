import type { History } from './history.js';
import { bucketsOf, extremesOf } from './outline.js';
import type { Series } from './series.js';

type Line = (number | null)[];

/** A bucket with no more rows than this is drawn as it is. So are the newest rows, so that a line ends on its value. */
const FEW = 2;

/** The points to draw from row `start` on: each line's two extremes for every pixel or two of `width`, and its gaps. */
export function reduce(
  { times, length }: History,
  series: readonly Pick<Series, 'column' | 'show'>[],
  start: number,
  width: number,
): [number[], ...Line[]] {
  const x: number[] = [];
  const lines = series.map((): Line => []);
  const add = (row: number, rowOf: (index: number) => number = () => row) => {
    x.push(times[row]!);
    series.forEach(({ column, show }, index) => {
      const value = column.values[rowOf(index)]!;
      lines[index]!.push(Number.isNaN(value) ? null : show(value));
    });
  };

  const newest = Math.max(start, length - FEW);
  for (const [from, to] of [...bucketsOf(times, start, newest, width), [newest, length] as const]) {
    if (to - from <= FEW) {
      for (let row = from; row < to; row++) add(row);
      continue;
    }
    const extremes = series.map(({ column }) => extremesOf(column.values, from, to));
    const later = (index: number) => Math.max(extremes[index]![0], extremes[index]![1]);
    const broken = (index: number) => Number.isNaN(series[index]!.column.values[extremes[index]![2]]);
    add(from, (index) => Math.min(extremes[index]![0], extremes[index]![1]));
    add(to - 1, later);
    if (series.some((_, index) => broken(index)))
      add(to - 1, (index) => (broken(index) ? extremes[index]![2] : later(index)));
  }
  return [x, ...lines];
}
