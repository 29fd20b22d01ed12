/** The maximum that the levels below belong to, and the one to assume where a device reports none. */
export const USUAL_MAXIMUM = 6550;

/** The level at 0%, 10% and so on up to 100%, on the scale of the maker's app. It is a voltage, so it is not even. */
const LEVELS = [5580, 5676, 5759, 5789, 5830, 5882, 5961, 6052, 6172, 6344, 6455];
const PERCENT_PER_STEP = 10;

export function toPercent(level: number): number {
  for (const [step, high] of LEVELS.entries()) {
    if (level > high) continue;
    const low = LEVELS[step - 1];
    if (low === undefined) return 0;
    return Math.round((step - (high - level) / (high - low)) * PERCENT_PER_STEP);
  }
  return 100;
}

/** The lowest level that reads as this charge. */
export function toLevel(percent: number): number {
  let [level = 0] = LEVELS;
  while (toPercent(level) < Math.round(percent)) level++;
  return level;
}
