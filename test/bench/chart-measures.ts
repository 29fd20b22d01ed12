// The measures of a long cook. All but `restore` run on each build in turn.
import { cpuTime, median, number } from './statistics.js';

const HOURS = [14, 140];
const ROUNDS = 3;
const REDRAWS = 40;
const FLOOD_FRAMES = 300;

export function chartMeasures({ builds, onPage, row }) {
  /** The builds take turns, and each keeps the best of every figure that `run` gives. */
  async function compare(rounds, run) {
    const best = builds.map(() => new Map());
    for (let round = 0; round < rounds; round++) {
      for (const [index, { url }] of builds.entries()) {
        for (const [label, ms] of Object.entries(await onPage(url, run))) {
          best[index].set(label, Math.min(ms, best[index].get(label) ?? Infinity));
        }
      }
    }
    const [own, other] = best;
    for (const [label, ms] of own) {
      const theirs = other?.get(label);
      const beside = other
        ? `; ${number(ms / theirs, 2)} × the ${number(theirs, 1)} ms of ${builds[1].name}`
        : '';
      row(label, `${number(ms, 1)} ms${beside}`);
    }
  }

  return {
    redraw: () =>
      compare(ROUNDS, async (call, page) => {
        const figures = {};
        await call('mount', { probes: [] });
        for (const hours of HOURS) {
          await call('cookUntil', hours);
          await call('redraw', REDRAWS / 2);
          const { result, total } = await cpuTime(page, () => call('redraw', REDRAWS));
          figures[`A redraw after ${hours} hours: script`] = median(result);
          figures[`A redraw after ${hours} hours: CPU, with painting`] = total / REDRAWS;
        }
        return figures;
      }),

    frame: () =>
      compare(ROUNDS, async (call, page) => {
        await call('mount');
        await call('floodFrames', FLOOD_FRAMES);
        const { total } = await cpuTime(page, () => call('floodFrames', FLOOD_FRAMES));
        return { 'A frame in the flood: CPU': total / FLOOD_FRAMES };
      }),

    csv: () =>
      compare(1, async (call, page) => {
        const figures = {};
        await call('mount', { probes: [], chart: { unit: 'fahrenheit' } });
        for (const hours of HOURS) {
          await call('cookUntil', hours);
          const { total, longest } = await cpuTime(page, () => call('exportCsv'));
          figures[`CSV of ${hours} hours: CPU`] = total;
          figures[`CSV of ${hours} hours: longest task`] = longest;
        }
        return figures;
      }),

    async restore() {
      for (const hours of HOURS) {
        await onPage(builds[0].url, async (call, page) => {
          await call('mount', { probes: [], chart: { persist: 'bench' } });
          await call('cookUntil', hours);
          await call('leave');
          await page.reload();
          const { result, longest } = await cpuTime(page, () => call('restore', 'bench'));
          const megabytes = (await call('storedBytes')) / 1e6;
          row(
            `Restoring ${hours} hours`,
            `${number(result)} ms; longest task ${number(longest, 1)} ms; ${number(megabytes, 1)} MB stored`,
          );
          await page.$eval('ble-chart', (chart) => (chart.clear(), chart.updateComplete));
        });
      }
    },
  };
}
