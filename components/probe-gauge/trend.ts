interface Sample {
  /** In ms since the epoch. */
  readonly time: number;
  readonly celsius: number;
}

/** How long samples are kept, in ms. */
const MEMORY = 20 * 60_000;
/** The least time between samples: a little under a second, since frames a second apart arrive with jitter. */
const MIN_GAP = 900;
const MIN_SAMPLES = 5;
/** A smaller change, in °C, may be noise. */
const NOISE = 0.5;
/** The rate is measured over the time that a change of this many °C took, which suits a steak and a brisket alike. */
const SPAN = 2;
/** How long a reading must stand still to be called steady, in ms. */
const STALL = 60_000;

/** A probe's recent readings, and how fast they change. */
export class Trend {
  #samples: Sample[] = [];

  add(time: number, celsius: number): void {
    const latest = this.#samples.at(-1);
    if (!latest || time < latest.time) {
      this.#samples = [{ time, celsius }];
    } else if (time - latest.time > MIN_GAP) {
      this.#samples = this.#samples.filter((sample) => time - sample.time <= MEMORY);
      this.#samples.push({ time, celsius });
    }
  }

  clear(): void {
    this.#samples = [];
  }

  /** The change in °C per ms: 0 in a stall, and undefined while it cannot be told. */
  get rate(): number | undefined {
    const samples = this.#samples;
    const latest = samples.at(-1);
    if (!latest || samples.length < MIN_SAMPLES) return undefined;
    const isFarEnough = ({ celsius }: Sample, index: number) =>
      index <= samples.length - MIN_SAMPLES && Math.abs(celsius - latest.celsius) >= SPAN;
    const span = samples.slice(Math.max(0, samples.findLastIndex(isFarEnough)));
    const first = span[0] ?? latest;
    const middle = span[Math.floor(span.length / 2)] ?? latest;

    const change = latest.celsius - middle.celsius;
    if (Math.abs(change) < NOISE) return latest.time - first.time > STALL ? 0 : undefined;
    // Both halves of the span must agree, so that a jump is no trend.
    const earlierChange = (middle.celsius - first.celsius) * Math.sign(change);
    return earlierChange < NOISE ? undefined : change / (latest.time - middle.time);
  }
}
