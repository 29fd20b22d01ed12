import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { createConsumer, pack, run } from '../support/consumer.js';
import { launchChrome, open, pressButton, ROOT, serve } from '../support/site.js';

/** Each is `[right, wrong, what the checker then says]`. */
const WRONG_EVENT_FIELD = ['detail.status', 'detail.battery', /'battery' does not exist/];
const WRONG_STATE_FIELD = ['.color ??', '.probes ??', /'probes' does not exist/];
const wrongDriver = (right, wrong) => [
  right,
  wrong,
  /not assignable to type 'Connectable|from type 'Connectable/,
];

const APPS = {
  plain: {
    file: 'main.js',
    check: ['tsc'],
    mistakes: [WRONG_STATE_FIELD, wrongDriver('connect.driver = candle', 'connect.driver = candle.state')],
  },
  react: {
    file: 'App.tsx',
    check: ['tsc'],
    mistakes: [
      ['{ color }', '{ color, probes }', /'probes' does not exist/],
      ['for="lamp"', 'for={1}', /'number' is not assignable to type 'string'/],
      wrongDriver('driver={candle}', 'driver={candle.state}'),
    ],
  },
  vue: {
    file: 'App.vue',
    check: ['vue-tsc'],
    mistakes: [WRONG_STATE_FIELD, wrongDriver(':driver="driver"', ':driver="candle.state"')],
  },
  svelte: {
    file: 'App.svelte',
    check: ['svelte-check', '--fail-on-warnings', '--tsconfig', 'tsconfig.json'],
    mistakes: [WRONG_STATE_FIELD, wrongDriver('driver={candle}', 'driver={candle.state}')],
  },
  // Angular checks no property of a custom element, so a wrong driver passes there.
  angular: { file: 'app.ts', check: ['ngc'], mistakes: [WRONG_STATE_FIELD] },
};

describe('apps built on the packed tarball', () => {
  let project, browser, site;
  before(async () => {
    project = await createConsumer([await pack()], join(ROOT, 'test/frameworks'));
    [browser, site] = await Promise.all([launchChrome(), serve(project)]);
  });
  after(async () => {
    site?.close();
    await browser?.close();
  });

  for (const [app, { file, check, mistakes }] of Object.entries(APPS)) {
    const tool = (name, ...args) =>
      run(join(project, app), join(project, 'node_modules/.bin', name), ...args);

    describe(app, () => {
      it('type-checks', () => tool(...check));

      it('passes a driver, receives an event and reads the state', async () => {
        const bundled = app !== 'plain';
        if (bundled) await tool('vite', 'build', '--base=./');
        const page = await open(browser, `${site.origin}/${app}/${bundled ? 'dist/' : ''}index.html`);
        const shows = (text) =>
          page.waitForFunction((text) => document.body.innerText.includes(text), { polling: 50 }, text);

        await shows('Color: unknown');
        await pressButton(page, 'Connect');
        await shows('Status: connected');
        await shows('Color: #ff8800');
        await pressButton(page, 'Red');
        await shows('Color: #ff0000');
        await pressButton(page, 'Disconnect');
        await shows('Status: disconnected');
        assert.equal(await page.$('[driver]'), null, 'The driver was written as an attribute.');
        assert.deepEqual(page.errors, []);
        await page.close();
      });

      it('fails the type check with mistakes in it', async () => {
        const all = [WRONG_EVENT_FIELD, ...mistakes];
        const path = join(project, app, file);
        const source = readFileSync(path, 'utf8');
        writeFileSync(
          path,
          all.reduce((text, [right, wrong]) => text.replace(right, wrong), source),
        );
        const report = await tool(...check).catch((error) => error.message);
        for (const [, , complaint] of all) assert.match(report, complaint);
      });
    });
  }
});
