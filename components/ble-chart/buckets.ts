/** The rows from `start` up to, and not including, `end`. */
export interface RowRange {
  readonly start: number;
  readonly end: number;
}

/** Cuts rows into about `count` equal lengths of time, or fewer, leaving out empty ones. */
export function bucketsOf(times: Float64Array, rows: RowRange, count: number): RowRange[] {
  const timeAt = (row: number) => times[row] ?? 0;
  const span = Math.max(1, timeAt(rows.end - 1) - timeAt(rows.start));
  // Powers of two nest, so that thinning twice loses no more than once, and a growing line does not shimmer.
  const width = 2 ** Math.ceil(Math.log2(span / count));
  const buckets: RowRange[] = [];
  let start = rows.start;
  while (start < rows.end) {
    const limit = (Math.floor(timeAt(start) / width) + 1) * width;
    let end = start + 1;
    while (end < rows.end && timeAt(end) < limit) end++;
    buckets.push({ start, end });
    start = end;
  }
  return buckets;
}
