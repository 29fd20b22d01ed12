import { measureDownload, SLOW_LINK } from '../../scripts/download.mjs';
import { SCRIPT_BUDGETS } from '../../scripts/size.mjs';
import { launchChrome } from '../support/site.js';
import { median, number } from './statistics.js';

const RUNS = 7;

/** What the README's page fetches with each script, and how soon Connect works on a slow link. */
export async function measureDownloads(row) {
  // The benchmark's own browser has its network domain off, and so cannot slow a link.
  const browser = await launchChrome();
  try {
    for (const { name, options } of SCRIPT_BUDGETS) {
      const runs = [];
      for (let run = 0; run < RUNS; run++) {
        runs.push(await measureDownload(browser, { ...options, link: SLOW_LINK }));
      }
      const [{ size, files }] = runs;
      const readyAt = median(runs.map((run) => run.readyAt));
      row(name, `${number(size)} B in ${files.length} files; Connect works after ${number(readyAt)} ms`);
    }
  } finally {
    await browser.close();
  }
}
