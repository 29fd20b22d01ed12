import assert from 'node:assert/strict';
import { after, afterEach, before, describe, it } from 'node:test';
import { VirtualIbbq } from '../../drivers/virtual.js';
import { chooseFirst, emulate } from '../support/emulation.js';
import { hide, launchThrottlingChrome, waitInPage } from '../support/hidden-page.js';
import { open, pressButton, SCRIPT_TAG, serve, waitForText } from '../support/site.js';

const STRICT = { 'content-security-policy': "default-src 'self'; require-trusted-types-for 'script'" };

describe('the thermometers, from the built package', () => {
  let browser, site, page;
  before(async () => ([browser, site] = await Promise.all([launchThrottlingChrome(), serve()])));
  afterEach(() => page.close());
  after(async () => {
    site.close();
    await browser.close();
  });

  const onDemand = () => site.requests.flatMap((url) => /\/(ble-chart-view|signal)-/.exec(url)?.[1] ?? []);
  const untilAlarms = (reasons) => waitInPage(page, (reasons) => alarms.join() === reasons, reasons);

  async function cook(elements) {
    site.requests.length = 0;
    const body = `<ble-device type="grill" simulate><ble-connect></ble-connect>${elements}</ble-device>`;
    page = await open(browser, site.page(SCRIPT_TAG + body, STRICT));
    await pressButton(page, 'Connect');
    await waitForText(page, 'ble-connect', 'Disconnect');
    await page.evaluate(() => {
      Object.assign(window, { grill: document.querySelector('ble-device').simulator.devices[0], alarms: [] });
      addEventListener('probe-alarm', ({ detail }) => alarms.push(detail.reason));
    });
  }

  it('raises alarms in a hidden tab, with the sound loaded beforehand', async () => {
    await cook('<probe-gauge target="63" sound></probe-gauge>');
    assert.deepEqual(onDemand(), ['signal']);
    const show = await hide(page);
    await page.evaluate(() => {
      grill.setProbe(1, 63);
      grill.setProbe(1, 40);
      grill.interval = 0;
    });
    await untilAlarms('target');
    await untilAlarms('target,lost');
    await show();
    await waitForText(page, 'probe-gauge', 'sec ago');
    await pressButton(page, 'Acknowledge');
    await waitInPage(page, () => !document.querySelector('probe-gauge').matches(':state(alarm)'));
    assert.deepEqual(page.errors, []);
  });

  it('draws a chart under a strict policy, and downloads it', async () => {
    await cook('<probe-gauge></probe-gauge><ble-chart label="Cook" field="probes.0"></ble-chart>');
    await waitInPage(
      page,
      () => document.querySelector('ble-chart').shadowRoot.querySelector('canvas')?.width,
    );
    assert.deepEqual(onDemand(), ['ble-chart-view']);
    const session = await browser.target().createCDPSession();
    await session.send('Browser.setDownloadBehavior', { behavior: 'deny', eventsEnabled: true });
    const download = new Promise((resolve) => session.once('Browser.downloadWillBegin', resolve));
    await pressButton(page, 'Download CSV');
    assert.equal((await download).suggestedFilename, 'Cook.csv');
    const csv = await page.$eval('ble-chart', (chart) => chart.toCSV());
    assert.match(csv, /^"Time","Probe 1 \(°C\)"\r\n[\d-]{10}T[\d:.]{12}Z,12\r\n/);
    assert.deepEqual(page.errors, []);
  });

  it('logs in to an iBBQ through Chromium’s own Web Bluetooth', async () => {
    const emulation = await emulate(browser, new VirtualIbbq({ interval: 0 }));
    page = await open(
      browser,
      site.page(`${SCRIPT_TAG}<ble-device type="ibbq"><ble-connect></ble-connect></ble-device>`),
    );
    await chooseFirst(page, () => pressButton(page, 'Connect'));
    await waitForText(page, 'ble-connect', 'Disconnect');
    assert.deepEqual(
      emulation.operations.filter((operation) => operation.startsWith('write')),
      [
        'write-with-response fff2 2107060504030201b8220000000000',
        'write-with-response fff5 0b0100000000',
        'write-with-response fff5 082400000000',
      ],
    );
    await emulation.stop();
  });
});
