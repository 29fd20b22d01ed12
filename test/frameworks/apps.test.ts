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
  'react-18': {
    file: 'App.tsx',
    check: ['tsc'],
    mistakes: [['device.driver = candle', 'device.driver = candle.state', /from type 'StateSource/]],
  },
  vue: {
    file: 'App.vue',
    check: ['vue-tsc'],
    hasForm: true,
    mistakes: [WRONG_STATE_FIELD, wrongDriver(':driver="driver"', ':driver="candle.state"')],
  },
  svelte: {
    file: 'App.svelte',
    check: ['svelte-check', '--fail-on-warnings', '--tsconfig', 'tsconfig.json'],
    mistakes: [WRONG_STATE_FIELD, wrongDriver('driver={candle}', 'driver={candle.state}')],
  },
  // Angular checks no property of a custom element, so a wrong driver passes there.
  angular: { file: 'app.ts', check: ['ngc'], hasForm: true, mistakes: [WRONG_STATE_FIELD] },
};

const pageShows = (page, text) =>
  page.waitForFunction((text) => document.body.innerText.includes(text), { polling: 50 }, text);

/** The form's model is `{ color, led, fan }`, which the page prints as JSON. */
async function useForm(page) {
  const shown = () =>
    page.evaluate(() => [
      document.querySelector('candle-color-picker').value,
      document.querySelector('ble-switch').checked,
      document.querySelector('ble-slider').value,
    ]);
  await page.waitForSelector('ble-slider >>> input');
  assert.deepEqual(await shown(), ['#00ff00', true, 30]);

  for (const button of await page.$$('ble-connect >>> button:enabled')) await button.click();
  await page.waitForFunction(() => document.querySelectorAll('ble-connect:state(connected)').length === 2);
  await page.locator('ble-switch >>> button').click();
  await page.focus('ble-slider >>> input');
  await page.keyboard.press('ArrowRight');
  await pageShows(page, '{"color":"#00ff00","led":false,"fan":31}');
  // The app has rendered again, and that has not put its old colour over the candle's.
  assert.deepEqual(await shown(), ['#ff8800', false, 31]);

  await pressButton(page, 'Red');
  await page.waitForSelector('ble-slider:not(:state(pending))');
  await pressButton(page, 'Full');
  await pageShows(page, '{"color":"#ff0000","led":false,"fan":100}');
  assert.deepEqual(await shown(), ['#ff0000', false, 100]);
  const sent = await page.$eval('ble-device:has(ble-switch)', ({ simulator }) =>
    simulator.devices[0].writes.map(({ value }) => new TextDecoder().decode(value)),
  );
  assert.deepEqual(sent, ['stop\n', 'fan 31\n']);
}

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

  for (const [app, { file, check, hasForm, mistakes }] of Object.entries(APPS)) {
    const tool = (name, ...args) =>
      run(join(project, app), join(project, 'node_modules/.bin', name), ...args);

    describe(app, () => {
      it('type-checks', () => tool(...check));

      it('passes a driver, receives an event and reads the state', async () => {
        const bundled = app !== 'plain';
        if (bundled) await tool('vite', 'build', '--base=./');
        const page = await open(browser, `${site.origin}/${app}/${bundled ? 'dist/' : ''}index.html`);
        const shows = (text) => pageShows(page, text);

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

      if (hasForm) {
        it('binds the picker, the switch and the slider to a form’s model', async () => {
          const page = await open(browser, `${site.origin}/${app}/dist/index.html#form`);
          await useForm(page);
          assert.deepEqual(page.errors, []);
          await page.close();
        });
      }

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
