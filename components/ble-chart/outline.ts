/** Rows in order of time. NaN in a column is no reading. */
export interface Rows {
  readonly times: Float64Array;
  readonly columns: readonly { readonly values: Float64Array }[];
}

/** The most rows that `outline` keeps of one bucket. */
export const rowsPerBucket = (columns: number): number => 2 + 3 * columns;

/**
 * The rows from `start` up to `end` that keep their shape when time is cut into about `buckets` or fewer: in each, the
 * first and last, and every column's lowest, highest and first missing value. All are real rows, never averages.
 */
export function outline({ times, columns }: Rows, start: number, end: number, buckets: number): number[] {
  const kept: number[] = [];
  // Powers of two nest, so that thinning twice loses no more than once, and a growing line does not shimmer.
  const width = 2 ** Math.ceil(Math.log2(Math.max(1, times[end - 1]! - times[start]!) / buckets));
  for (let from = start, to = start; from < end; from = to) {
    const limit = (Math.floor(times[from]! / width) + 1) * width;
    do to++;
    while (to < end && times[to]! < limit);
    const rows = [from, to - 1];
    for (const { values } of columns) {
      let lowest = from;
      let highest = from;
      let missing = -1;
      let min = Infinity;
      let max = -Infinity;
      for (let row = from; row < to; row++) {
        const value = values[row]!;
        if (value < min) {
          min = value;
          lowest = row;
        }
        if (value > max) {
          max = value;
          highest = row;
        }
        if (missing < 0 && value !== value) missing = row;
      }
      rows.push(lowest, highest, Math.max(missing, from));
    }
    for (const row of rows.sort((a, b) => a - b)) if (row !== kept.at(-1)) kept.push(row);
  }
  return kept;
}
