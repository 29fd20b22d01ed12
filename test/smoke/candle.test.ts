import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { VirtualCandle } from '../../drivers/virtual.js';
import { README_PAGE } from '../../scripts/download.mjs';
import { chooseFirst, emulate } from '../support/emulation.js';
import { launchChrome, open, pressButton, serve, waitForText } from '../support/site.js';

describe('the README’s page, from the built package', () => {
  let browser, site;
  before(async () => ([browser, site] = await Promise.all([launchChrome(), serve()])));
  after(async () => {
    site.close();
    await browser.close();
  });

  it('lights a candle through Chromium’s own Web Bluetooth', async () => {
    const candle = new VirtualCandle();
    const emulation = await emulate(browser, candle);
    const page = await open(browser, site.page(README_PAGE.replace(' simulate', '')));
    await chooseFirst(page, () => pressButton(page, 'Connect'));
    await waitForText(page, 'ble-connect', 'Disconnect');
    await waitForText(page, 'ble-battery', '82%');
    await pressButton(page, 'Red');
    await page.waitForFunction(() => document.querySelector('ble-device').driver.state.color === '#ff0000');
    assert.deepEqual(
      emulation.operations.filter((operation) => operation.includes('fff')),
      ['write-without-response fffc 00ff0000'],
    );
    assert.deepEqual(page.errors, []);
    await page.close();
    await emulation.stop();
  });

  it('does the same with `simulate` in a browser that has no Bluetooth', async () => {
    const page = await open(
      browser,
      site.page(`<script>delete Navigator.prototype.bluetooth</script>${README_PAGE}`),
    );
    await pressButton(page, 'Connect');
    await waitForText(page, 'ble-battery', '82%');
    await waitForText(page, 'ble-connect', 'Disconnect');
    await pressButton(page, 'Red');
    await page.waitForFunction(
      () => document.querySelector('ble-device').simulator.devices[0].light.green === 0,
    );
    assert.deepEqual(page.errors, []);
  });

  it('explains a browser with no Bluetooth before anyone clicks', async () => {
    const body = `<script>delete Navigator.prototype.bluetooth</script>${README_PAGE.replace(' simulate', '')}`;
    await waitForText(
      await open(browser, site.page(body)),
      'ble-connect',
      'This browser has no Web Bluetooth',
    );
  });

  it('says that a frame blocks Bluetooth, rather than that there is no adapter', async () => {
    const url = site.page(README_PAGE.replace(' simulate', ''), { 'permissions-policy': 'bluetooth=()' });
    await waitForText(await open(browser, url), 'ble-connect', 'its own tab');
  });
});
