import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { build } from 'esbuild';
import { examples } from '../support/bridge-pages.js';
import { runNode } from '../support/bridge.js';
import { clickButton } from '../support/firefox.js';
import { launchChrome, open, ROOT, serve, waitForText } from '../support/site.js';

async function bundle(contents) {
  const stdin = { contents, resolveDir: ROOT };
  return (await build({ stdin, bundle: true, format: 'esm', write: false })).outputFiles[0].text;
}

describe('the manual’s examples for noble and Capacitor, on the built package', () => {
  it('runs the noble example, which ends by itself', async (t) => {
    mkdirSync(join(ROOT, '.cache'), { recursive: true });
    const folder = mkdtempSync(join(ROOT, '.cache', 'example-'));
    t.after(() => rmSync(folder, { recursive: true }));
    const standIn = `
      import { VirtualCandle } from '../../drivers/virtual.ts';
      import { MacBindings, nobleOn } from '../../test/drivers/radios/noble/bindings.ts';
      export default nobleOn(MacBindings, [new VirtualCandle()]).noble;`;
    writeFileSync(join(folder, 'noble.mjs'), standIn);
    // The package's own default object would open this machine's adapter.
    const script = examples('noble', 'js')[0].replace('@stoprocent/noble', './noble.mjs');
    assert.doesNotMatch(script, /@stoprocent/);
    writeFileSync(join(folder, 'example.mjs'), script);
    const { code, stdout, stderr } = await runNode(t, [
      '--import',
      'tsx',
      join(folder, 'example.mjs'),
    ]).exited();
    assert.deepEqual([code, stdout, stderr], [0, 'PLAYBULB CANDLE #ff0000\n', '']);
  });

  it('chooses a candle in the dialog of a phone app, sets its color, and remembers it', async (t) => {
    const [browser, site] = await Promise.all([launchChrome(), serve()]);
    t.after(() => Promise.all([browser.close(), site.close()]));
    const phone = await bundle(`
      import { VirtualCandle } from './drivers/devices/candle/virtual.ts';
      import { installNativeBridge, Phone } from './test/drivers/radios/capacitor/phone.ts';
      installNativeBridge();
      window.phone = new Phone(new VirtualCandle());`);
    const app = await bundle(examples('capacitor', 'js')[0]);
    const scripts = [phone, app].map((code) => `<script type="module">${code}</script>`);
    const page = await open(browser, site.page(examples('capacitor', 'html')[0] + scripts.join('')));
    page.setDefaultTimeout(60_000);

    await waitForText(page, 'ble-connect', 'Connect');
    assert.deepEqual(await page.evaluate('phone.calls'), []);
    await clickButton(page, 'ble-connect', 'Connect');
    await clickButton(page, 'ble-connect', 'PLAYBULB CANDLE');
    await waitForText(page, 'ble-connect', 'Disconnect');
    await clickButton(page, 'candle-color-picker', 'Red');
    await page.waitForFunction('phone.device.light.red === 255 && phone.device.light.green === 0');
    await page.reload();
    await waitForText(page, 'ble-connect', 'Disconnect');
    assert.deepEqual(page.errors, []);
  });
});
