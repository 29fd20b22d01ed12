import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before, describe, it } from 'node:test';
import { VirtualCandle } from '../../drivers/devices/candle/virtual.js';
import { bridgeRig, until } from '../support/bridge.js';
import { launchChrome, pressButton, ROOT, SCRIPT_TAG, serve, waitForText } from '../support/site.js';

describe('a part of the built kit whose fetch fails', () => {
  let browser;
  let site;

  before(async () => {
    [browser, site] = await Promise.all([launchChrome(), serve()]);
  });

  after(async () => {
    site.close();
    await browser.close();
  });

  /** Opens a page where the script that holds this text gets a 503, until `recover()`. */
  async function openWithout(t, text, body) {
    const page = await browser.newPage();
    t.after(() => page.close());
    let isDown = true;
    await page.setRequestInterception(true);
    page.on('request', (request) => {
      const path = /\/dist\/.*\.js$/.exec(request.url())?.[0];
      const fails = isDown && path && readFileSync(ROOT + path, 'utf8').includes(text);
      void (fails ? request.respond({ status: 503 }) : request.continue());
    });
    await page.goto(site.page(SCRIPT_TAG + body));
    function recover() {
      isDown = false;
      return page.evaluate(() => dispatchEvent(new Event('online')));
    }
    return { page, recover };
  }

  it('is retried for the chart, which has recorded meanwhile', async (t) => {
    const { page, recover } = await openWithout(
      t,
      'u-legend',
      '<ble-device type="grill" simulate><ble-connect></ble-connect><ble-chart></ble-chart></ble-device>',
    );
    await pressButton(page, 'Connect');
    await page.waitForFunction(() => document.querySelector('ble-chart').toCSV().includes('Probe 1'));
    await waitForText(page, 'ble-chart', 'did not load');
    await recover();
    await until(() => page.$('ble-chart >>> canvas'));
    assert.equal(await page.$('ble-chart >>> [part=error]'), null);
  });

  for (const [name, text] of Object.entries({ dialog: '.chooser=', view: 'showModal' })) {
    it(`is retried for the chooser’s ${name}`, async (t) => {
      const { url } = await bridgeRig(t, { devices: [new VirtualCandle()], origins: [site.origin] });
      const { page, recover } = await openWithout(
        t,
        text,
        `<ble-device type="candle" bridge="${url}"><ble-connect></ble-connect></ble-device>`,
      );
      await pressButton(page, 'Connect');
      await waitForText(page, 'ble-connect', 'did not load');
      await recover();
      await until(() => page.$('ble-connect >>> dialog .summary'));
      await page.click('ble-connect >>> dialog .summary');
      await until(() => page.$('ble-connect:state(connected)'));
      assert.equal(await page.$('ble-connect >>> [part=error]'), null);
    });
  }
});
