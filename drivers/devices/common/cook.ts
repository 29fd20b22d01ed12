/** Where a virtual probe is: in one of three cuts, or in the air of the pit. */
export type VirtualFood = 'steak' | 'roast' | 'brisket' | 'pit';

const MINUTE = 60_000;
/** Short beside the quickest food, so that the curve is the same however time is cut up. */
const STEP = 5000;
const STALL = 70;
const MEAT_LIMIT = 105;
const PIT = 120;

/** The first temperature; the time constant; and how long evaporation holds it at the stall. */
const FOODS: Record<VirtualFood, [start: number, lag: number, stall: number]> = {
  steak: [18, 20 * MINUTE, 0],
  roast: [12, 80 * MINUTE, 0],
  brisket: [6, 180 * MINUTE, 330 * MINUTE],
  pit: [95, 5 * MINUTE, 0],
};

export const FOOD_NAMES = /* @__PURE__ */ Object.keys(FOODS);

/** One thing heating: it closes on the heat around it, less what it loses while its surface is wet. */
export class Cook {
  celsius: number;
  readonly #food: VirtualFood;
  #wetFor: number;
  #elapsed = 0;

  constructor(food: VirtualFood) {
    this.#food = food;
    [this.celsius, , this.#wetFor] = FOODS[food];
  }

  advance(ms: number): void {
    const [, lag] = FOODS[this.#food];
    for (let left = ms; left > 0; left -= STEP) {
      const step = Math.min(left, STEP);
      this.#elapsed += step;
      // A fire wanders.
      const swing = 3 * Math.sin(this.#elapsed / (7 * MINUTE)) + 2 * Math.sin(this.#elapsed / (23 * MINUTE));
      const around = this.#food === 'pit' ? PIT + swing : MEAT_LIMIT;
      const wetness = Math.min(1, this.#wetFor / (30 * MINUTE));
      const evaporation = wetness * (this.celsius / STALL) ** 10;
      this.#wetFor = Math.max(0, this.#wetFor - evaporation * step);
      this.celsius += ((around - this.celsius - evaporation * (MEAT_LIMIT - STALL)) * step) / lag;
    }
  }
}
