/** Rows in order of time. NaN in a column is no reading. */
export interface Rows {
  readonly times: Float64Array;
  readonly columns: readonly { readonly values: Float64Array }[];
}

/** Cuts the rows from `start` up to `end` into about `count` equal lengths of time, or fewer, leaving out empty ones. */
export function bucketsOf(times: Float64Array, start: number, end: number, count: number) {
  const buckets: [from: number, to: number][] = [];
  // Powers of two nest, so that thinning twice loses no more than once, and a growing line does not shimmer.
  const width = 2 ** Math.ceil(Math.log2(Math.max(1, times[end - 1]! - times[start]!) / count));
  for (let from = start, to = start; from < end; from = to) {
    const limit = (Math.floor(times[from]! / width) + 1) * width;
    do to++;
    while (to < end && times[to]! < limit);
    buckets.push([from, to]);
  }
  return buckets;
}

/** The rows of a bucket's lowest, highest and first missing value. Where there is no such row, it gives `from`. */
export function extremesOf(values: Float64Array, from: number, to: number): [number, number, number] {
  let lowest = from;
  let highest = from;
  let missing = -1;
  let min = Infinity;
  let max = -Infinity;
  for (let row = from; row < to; row++) {
    const value = values[row]!;
    if (value >= min && value <= max) continue;
    if (value < min) {
      min = value;
      lowest = row;
    }
    if (value > max) {
      max = value;
      highest = row;
    }
    if (missing < 0 && Number.isNaN(value)) missing = row;
  }
  return [lowest, highest, Math.max(from, missing)];
}

/** At most about `most` of the first `end` rows, which keep every column's peaks and gaps. None is an average. */
export function outline({ times, columns }: Rows, end: number, most: number): number[] {
  return bucketsOf(times, 0, end, most / (2 + 3 * columns.length)).flatMap(([from, to]) => {
    const rows = new Set([from, to - 1, ...columns.flatMap(({ values }) => extremesOf(values, from, to))]);
    return [...rows].sort((a, b) => a - b);
  });
}
