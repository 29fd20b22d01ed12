import assert from 'node:assert/strict';
import { fileURLToPath } from 'node:url';
import { it } from 'node:test';
import { build } from 'esbuild';
import { launchChrome, open } from '../support/site.js';

const RUNS = Number(process.env.MODEL_RUNS ?? 1000);
const SEED = Number(process.env.MODEL_SEED ?? 1);
const BATCH = 1000;

// It runs in a browser so that the elements that it moves are real ones.
it(`keeps its promises through ${RUNS} schedules of calls, moves and faults`, async (t) => {
  const entry = fileURLToPath(new URL('page.ts', import.meta.url));
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    ignoreAnnotations: true,
    write: false,
    external: ['util', 'timers', 'timers/promises'],
  });
  const browser = await launchChrome({ protocolTimeout: 0 });
  t.after(() => browser.close());

  for (let done = 0; done < RUNS; done += BATCH) {
    const runs = Math.min(BATCH, RUNS - done);
    const page = await open(browser, 'about:blank');
    await page.addScriptTag({ content: outputFiles[0].text });
    const { failure, totals } = await page.evaluate(
      (...args) => globalThis.explore(...args),
      SEED + done / BATCH,
      runs,
    );
    assert.ok(!failure, failure);
    assert.deepEqual(page.errors, []);
    // Schedules that never connect would pass whatever the core did.
    for (const count of Object.values(totals)) assert.ok(count > runs / 10, JSON.stringify(totals));
    if (!done) t.diagnostic(JSON.stringify(totals));
    await page.close();
  }
});
