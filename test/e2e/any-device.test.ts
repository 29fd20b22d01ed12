import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before, describe, it } from 'node:test';
import { build } from 'esbuild';
import { VirtualCandle, VirtualEnvironmentSensor } from '../../drivers/virtual.js';
import { chooseFirst, emulate } from '../support/emulation.js';
import { launchChrome, open, pressButton, ROOT, SCRIPT_TAG, serve, waitForText } from '../support/site.js';

const blocks = (page, language) =>
  [...readFileSync(`${ROOT}/docs/${page}.md`, 'utf8').matchAll(/```(\w+)\n([^]*?)```/g)]
    .filter((match) => match[1] === language)
    .map((match) => match[2]);

describe('any device, from the built package', () => {
  let browser, site;
  before(async () => ([browser, site] = await Promise.all([launchChrome(), serve()])));
  after(async () => {
    site.close();
    await browser.close();
  });

  /** Connects a page to a device through Chromium's own Web Bluetooth. */
  async function onChromium(device, body, check) {
    const emulation = await emulate(browser, device);
    const page = await open(browser, site.page(SCRIPT_TAG + body));
    try {
      await chooseFirst(page, () => pressButton(page, 'Connect'));
      await check(page, emulation);
      assert.deepEqual(page.errors, []);
    } finally {
      await page.close();
      await emulation.stop();
    }
  }

  it('is a thermometer with no script, on Chromium’s own Web Bluetooth', async () => {
    const body = blocks('any-device', 'html')[0].replace(' simulate', '');
    await onChromium(new VirtualEnvironmentSensor(), body, async (page, { operations }) => {
      await waitForText(page, 'ble-value', '21.5°C');
      assert.ok(operations.includes('subscribe-to-notifications 2a6e'), String(operations));
      const read = (uuid) => document.querySelector('ble-device').driver.read(uuid);
      assert.equal(await page.evaluate(read, 'b1e00001-5e45-4c8a-9d0b-6f1c2a7e3d54'), 24);
    });
  });

  it('shows a candle’s information and services there, under the candle’s own driver', async () => {
    const inside =
      '<ble-connect></ble-connect><ble-device-info></ble-device-info><gatt-explorer></gatt-explorer>';
    await onChromium(
      new VirtualCandle(),
      `<ble-device type="candle">${inside}</ble-device>`,
      async (page) => {
        await waitForText(page, 'ble-device-info', 'BTL300_v6');
        await waitForText(page, 'gatt-explorer', 'fffc');
        await pressButton(page, 'Disconnect');
        await page.waitForFunction(() => !document.querySelector('ble-device').driver.device.gatt.connected);
      },
    );
  });

  it('runs the thermometer example, and fetches no explorer for it', async () => {
    site.requests.length = 0;
    const page = await open(browser, `${site.origin}/stories/examples/thermometer.html`);
    await pressButton(page, 'Connect');
    await waitForText(page, '[characteristic=temperature]', '°C');
    await waitForText(page, '[characteristic=pressure]', 'hPa');
    await waitForText(page, 'ble-device-info', 'RS-1');
    const scripts = site.requests.filter((url) => url.endsWith('.js'));
    assert.ok(
      scripts.length && !scripts.some((url) => readFileSync(ROOT + url, 'utf8').includes('Narrow down')),
    );
    assert.deepEqual(page.errors, []);
    await page.close();
  });

  it('works out the grill in the explorer example', async () => {
    const page = await open(browser, `${site.origin}/stories/examples/explorer.html`);
    await pressButton(page, 'Connect');
    await waitForText(page, 'ble-connect', 'Grill BT5.0');
    await page.evaluate(() => {
      const { devices } = document.querySelector('ble-device').simulator;
      devices.find(({ name }) => name === 'Grill BT5.0').setProbe(1, 31.9);
    });
    await pressButton(page, 'Subscribe');
    await waitForText(page, 'gatt-explorer', '55 00 01 3f');
    await page.locator('gatt-explorer >>> [part=finder] input').fill('31,9');
    await pressButton(page, 'Find');
    await waitForText(page, 'gatt-explorer', 'view.getInt16(2) / 10');
    await browser
      .defaultBrowserContext()
      .overridePermissions(site.origin, ['clipboard-read', 'clipboard-sanitized-write']);
    await pressButton(page, 'Copy code');
    await waitForText(page, 'gatt-explorer', 'Copied');
    assert.match(await page.evaluate(() => navigator.clipboard.readText()), /uuid: 0xffb2,\n.*getInt16\(2\)/);
    assert.deepEqual(page.errors, []);
    await page.close();
  });

  it('runs the guide’s driver with the real picker and battery', async () => {
    const { outputFiles } = await build({
      stdin: { contents: blocks('write-a-driver', 'js')[0], resolveDir: ROOT },
      bundle: true,
      format: 'esm',
      write: false,
    });
    const page = await open(browser, site.page(blocks('write-a-driver', 'html')[1]));
    await page.addScriptTag({ type: 'module', content: outputFiles[0].text });
    await pressButton(page, 'Connect');
    await waitForText(page, 'ble-battery', '76%');
    await waitForText(page, 'ble-connect', 'Disconnect');
    assert.equal(await page.$eval('candle-color-picker', ({ value }) => value), '#ff8800');
    await pressButton(page, 'Red');
    await page.waitForFunction(() => document.querySelector('ble-device').driver.state.color === '#ff0000');
    const written = await page.$eval('ble-device', ({ simulator }) =>
      simulator.devices[0].writes.map(({ value }) => [...value]),
    );
    assert.deepEqual(written, [[255, 0, 0]]);
    assert.deepEqual(page.errors, []);
  });
});
