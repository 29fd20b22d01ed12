/** When, in ms, and how hot, in °C. */
export type Sample = [time: number, celsius: number];

/** How long samples are kept, in ms. There is about one a second at most. */
const MEMORY = 1_200_000;
/** A smaller change, in °C, may be noise. */
const NOISE = 0.5;

export function addSample(samples: Sample[], time: number, celsius: number): void {
  // A little under a second, since frames a second apart arrive with jitter.
  const gap = time - (samples.at(-1)?.[0] ?? 0);
  if (gap < 0) samples.length = 0;
  if (gap > 900 || !samples.length) samples.push([time, celsius]);
  while (time - samples[0]![0] > MEMORY) samples.shift();
}

/**
 * The change in °C per ms: 0 in a stall, NaN while it cannot be told. It looks back as far as the last 2 °C took,
 * which suits a steak and a brisket alike. Both halves of that time must agree, so a jump is no trend.
 */
export function rateOf(samples: Sample[]): number {
  if (samples.length < 5) return NaN;
  const [now, latest] = samples.at(-1)!;
  let index = samples.length - 5;
  while (index && Math.abs(samples[index]![1] - latest) < 2) index--;
  const [start, first] = samples[index]!;
  const [halfway, middle] = samples[(index + samples.length) >> 1]!;
  const change = latest - middle;
  if (Math.abs(change) < NOISE) return now - start > 60_000 ? 0 : NaN;
  return (middle - first) * Math.sign(change) < NOISE ? NaN : change / (now - halfway);
}
