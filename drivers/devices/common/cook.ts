/** Where a virtual probe is: in one of three cuts, or in the air of the pit. */
export type VirtualFood = 'steak' | 'roast' | 'brisket' | 'pit';

const MINUTE = 60_000;
/** Short beside the quickest food, so that the curve is the same however time is cut up. */
const STEP = 5000;
/** In °C: where evaporation holds a large cut for hours, what meat tends towards, and the pit's air. */
const STALL = 70;
const MEAT_LIMIT = 105;
const PIT = 120;

interface Heating {
  /** In °C. */
  readonly start: number;
  /** In ms. */
  readonly timeConstant: number;
  /** How long evaporation holds it at the stall, in ms. */
  readonly stall: number;
}

const FOODS: Record<VirtualFood, Heating> = {
  steak: { start: 18, timeConstant: 20 * MINUTE, stall: 0 },
  roast: { start: 12, timeConstant: 80 * MINUTE, stall: 0 },
  brisket: { start: 6, timeConstant: 180 * MINUTE, stall: 330 * MINUTE },
  pit: { start: 95, timeConstant: 5 * MINUTE, stall: 0 },
};

export const FOOD_NAMES = /* @__PURE__ */ Object.keys(FOODS);

/** One thing heating: it approaches the temperature around it, and evaporation cools it while it is wet. */
export class Cook {
  celsius: number;
  readonly #food: VirtualFood;
  #wetFor: number;
  #elapsed = 0;

  constructor(food: VirtualFood) {
    this.#food = food;
    this.celsius = FOODS[food].start;
    this.#wetFor = FOODS[food].stall;
  }

  advance(ms: number): void {
    const { timeConstant } = FOODS[this.#food];
    for (let left = ms; left > 0; left -= STEP) {
      const step = Math.min(left, STEP);
      this.#elapsed += step;
      // A fire's temperature drifts by a few degrees.
      const swing = 3 * Math.sin(this.#elapsed / (7 * MINUTE)) + 2 * Math.sin(this.#elapsed / (23 * MINUTE));
      const around = this.#food === 'pit' ? PIT + swing : MEAT_LIMIT;
      const wetness = Math.min(1, this.#wetFor / (30 * MINUTE));
      const evaporation = wetness * (this.celsius / STALL) ** 10;
      this.#wetFor = Math.max(0, this.#wetFor - evaporation * step);
      this.celsius += ((around - this.celsius - evaporation * (MEAT_LIMIT - STALL)) * step) / timeConstant;
    }
  }
}
