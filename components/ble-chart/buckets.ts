/** The rows from `start` up to, and not including, `end`. */
export interface RowRange {
  readonly start: number;
  readonly end: number;
}

/** The length of time that cuts rows into about `count` buckets, or fewer. */
export function bucketWidth(times: Float64Array, rows: RowRange, count: number): number {
  const span = Math.max(1, (times[rows.end - 1] ?? 0) - (times[rows.start] ?? 0));
  // Powers of two nest, so that thinning twice loses no more than once, and a growing line does not shimmer.
  return 2 ** Math.ceil(Math.log2(span / count));
}

/** Cuts rows at each multiple of `width` ms, leaving out empty buckets. */
export function bucketsOf(times: Float64Array, rows: RowRange, width: number): RowRange[] {
  const timeAt = (row: number) => times[row] ?? 0;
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
