import assert from 'node:assert/strict';
import { after, afterEach, before, describe, it } from 'node:test';
import { VirtualElkBledom } from '../../drivers/virtual.js';
import { chooseFirst, emulate } from '../support/emulation.js';
import { hide, launchThrottlingChrome, waitInPage } from '../support/hidden-page.js';
import { takeFrames } from '../support/lights.js';
import { open, pressButton, SCRIPT_TAG, serve, waitForText } from '../support/site.js';

const body = (attributes) =>
  `${SCRIPT_TAG}<ble-device ${attributes}><ble-connect></ble-connect><candle-color-picker></candle-color-picker></ble-device>`;

describe('the lights, from the built package', () => {
  let browser, site, page;
  before(async () => ([browser, site] = await Promise.all([launchThrottlingChrome(), serve()])));
  afterEach(() => page.close());
  after(async () => {
    site.close();
    await browser.close();
  });

  it('finds and colours a strip through Chromium’s own Web Bluetooth', async (test) => {
    const strip = new VirtualElkBledom({ name: 'ELK-BLEDOB' });
    const emulation = await emulate(browser, strip);
    test.after(emulation.stop);
    page = await open(browser, site.page(body('type="light"')));
    await chooseFirst(page, () => pressButton(page, 'Connect'));
    await waitForText(page, 'ble-connect', 'Disconnect');
    await pressButton(page, 'Red');
    await waitForText(page, 'candle-color-picker', 'Assumed');
    assert.deepEqual(takeFrames(strip).slice(0, 2), ['7e0704ff00010201ef', '7e070503ff000010ef']);
    assert.deepEqual(page.errors, []);
  });

  it('keeps a Govee alive in a hidden tab whose own timers have stopped', async () => {
    page = await open(browser, site.page(body('type="govee" simulate')));
    await pressButton(page, 'Connect');
    await waitForText(page, 'ble-connect', 'Disconnect');
    const show = await hide(page);
    const keepAlives = await page.evaluate(() => {
      const { simulator } = document.querySelector('ble-device');
      // The virtual link's latency is a page timer, which would be throttled where a radio is not.
      simulator.latency = 0;
      const { setTimeout } = window;
      // After five minutes, a hidden page's timers fire once a minute.
      window.setTimeout = (callback) => setTimeout(callback, 60_000);
      return new Promise((resolve) => {
        let count = 0;
        simulator.devices[0].listen(({ type, value }) => {
          if (type === 'write' && value[0] === 0xaa && value[1] === 0x01 && ++count === 3) resolve(count);
        });
        setTimeout(() => resolve(count), 30_000);
      }).finally(() => (window.setTimeout = setTimeout));
    });
    assert.equal(keepAlives, 3);
    await show();
    await waitInPage(page, () => document.querySelector('ble-device').driver.state.status === 'connected');
    assert.deepEqual(page.errors, []);
  });
});
