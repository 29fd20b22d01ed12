import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { measure } from '../../scripts/size.mjs';
import { VirtualSensorTag } from '../../drivers/virtual.js';
import { chooseFirst, emulate } from '../support/emulation.js';
import { launchChrome, open, pressButton, SCRIPT_TAG, serve, waitForText } from '../support/site.js';

describe('standard sensors, from the built package', () => {
  let browser, site;
  before(async () => ([browser, site] = await Promise.all([launchChrome(), serve()])));
  after(async () => {
    site.close();
    await browser.close();
  });

  it('shows a pulse on the example page, and marks it after Disconnect', async () => {
    const page = await open(browser, `${site.origin}/stories/examples/heart-rate.html`);
    await pressButton(page, 'Connect');
    await page.waitForSelector('heart-rate-monitor:state(live)');
    await pressButton(page, 'Disconnect');
    await waitForText(page, 'heart-rate-monitor', 'Last known');
    assert.deepEqual(page.errors, []);
    await page.close();
  });

  it('works a SensorTag through Chromium’s own Web Bluetooth', async () => {
    const tag = new VirtualSensorTag({ broken: ['infrared'] });
    const emulation = await emulate(browser, tag);
    const body = `${SCRIPT_TAG}<ble-device type="sensor-tag"><ble-connect></ble-connect></ble-device>`;
    const page = await open(browser, site.page(body));
    try {
      await chooseFirst(page, () => pressButton(page, 'Connect'));
      await waitForText(page, 'ble-connect', 'Disconnect');
      const sensors = await page.$eval('ble-device', async ({ driver }) => {
        await driver.setLeds({ red: true });

        return driver.state.sensors;
      });
      assert.deepEqual(sensors, ['humidity', 'pressure', 'lux', 'motion']);
      assert.deepEqual([tag.leds.red, tag.flashErased, page.errors], [true, false, []]);
    } finally {
      // The emulation does not tell the tag of the link, and only its end stops the sensors' timers.
      for (const connected of [true, false]) tag.peripheral.setConnected(connected);
      await page.close();
      await emulation.stop();
    }
  });

  it('bundles one codec without the rest', async () => {
    const size = (name) => measure(`export { ${name} } from 'ble-elements/drivers';`);
    const all = await size('standardCharacteristic');
    for (const name of ['temperature', 'heartRateMeasurement', 'glucoseMeasurement', 'decodeEddystone'])
      assert.ok((await size(name)) < all / 3, name);
  });
});
