import assert from 'node:assert/strict';
import { after, afterEach, before, beforeEach, describe, it } from 'node:test';
import { launchThrottlingChrome, waitInPage } from '../support/hidden-page.js';
import { open, pressButton, SCRIPT_TAG, serve, waitForText } from '../support/site.js';

const COOK = `${SCRIPT_TAG}<ble-device type="grill" simulate>
  <probe-gauge target="63" persist="sunday" notify></probe-gauge>
  <ble-chart field="probes.0" persist="sunday"></ble-chart>
</ble-device>`;

describe('a long cook, from the built package', () => {
  let browser, context, site, url;
  before(async () => {
    [browser, site] = await Promise.all([launchThrottlingChrome(), serve()]);
    url = site.page(COOK);
  });
  beforeEach(async () => (context = await browser.createBrowserContext()));
  afterEach(() => context.close());
  after(async () => {
    site.close();
    await browser.close();
  });

  async function openTab() {
    const page = await open(context, url);
    await page.evaluate(async () => {
      const [device, gauge, chart] = document.querySelectorAll('ble-device, probe-gauge, ble-chart');
      await device.updateComplete;
      await Promise.all([gauge.updateComplete, chart.updateComplete]);
      Object.assign(window, { device, gauge, chart, grill: device.simulator.devices[0] });
    });
    return page;
  }

  /** Connects, and has probe 1 count up from `first`, twice a second. */
  const cook = (page, first) =>
    page.evaluate(async (celsius) => {
      grill.interval = 0;
      grill.setProbe(1, celsius);
      await device.driver.connect();
      setInterval(() => grill.setProbe(1, (celsius += 0.1)), 500);
    }, first);

  async function rowsOf(page) {
    const lines = (await page.evaluate(() => chart.toCSV())).split('\r\n').slice(1, -1);
    return lines.map((line) => ({ time: Date.parse(line.slice(0, 24)), value: line.slice(25) }));
  }

  const untilRows = (page, count) =>
    waitInPage(page, (count) => chart.toCSV().split('\n').length > count + 1, count);

  /** Ends the tab's process, which gives the page no event. */
  async function kill(page) {
    const crashed = new Promise((resolve) => page.once('error', resolve));
    (await page.createCDPSession()).send('Page.crash').catch(() => {});
    await crashed;
  }

  it('loses at most five seconds, and no alarm, when a hidden tab is killed', async () => {
    const page = await openTab();
    await cook(page, 70);
    const cover = await context.newPage();
    await cover.bringToFront();
    await waitInPage(page, () => document.hidden);
    await untilRows(page, (await rowsOf(page)).length + 16);
    const before = await rowsOf(page);
    await kill(page);

    const reopened = await openTab();
    const restored = await rowsOf(reopened);
    assert.equal(restored.pop().value, '');
    assert.deepEqual(restored.slice(0, before.length), before.slice(0, restored.length));
    assert.ok(before.at(-1).time - restored.at(-1).time <= 5000);
    await waitForText(reopened, 'probe-gauge', 'Target reached');
    assert.deepEqual(reopened.errors, []);
  });

  it('lets one of two tabs write at a time, and the other take over', async () => {
    const first = await openTab();
    await cook(first, 10);
    await untilRows(first, 3);
    const second = await openTab();
    await cook(second, 40);
    const standsBy = (page) => page.evaluate(() => chart.shadowRoot.textContent.includes('Another tab'));
    let waiting;
    while (!waiting) {
      for (const page of [first, second]) if (await standsBy(page)) waiting = page;
    }
    await (waiting === first ? second : first).close();
    await waitInPage(waiting, () => !chart.shadowRoot.querySelector('[part=error]'));

    const restored = await rowsOf(await openTab());
    assert.deepEqual(restored.slice(0, -1), (await rowsOf(waiting)).slice(0, restored.length - 1));
    const jumps = restored.slice(1).filter(({ value }, index) => {
      const previous = restored[index].value;
      return value !== '' && previous !== '' && Math.abs(value - previous) > 5;
    });
    assert.deepEqual(jumps, []);
  });

  it('shows an acknowledgement in the other tab', async () => {
    const first = await openTab();
    await cook(first, 70);
    await waitForText(first, 'probe-gauge', 'Target reached');
    const second = await openTab();
    await pressButton(second, 'Acknowledge');
    await waitInPage(first, () => !gauge.matches(':state(alarm)'));
  });

  it('floats the example’s gauges and brings them back, still connected', async () => {
    const page = await open(browser, `${site.origin}/stories/examples/grill.html`);
    await pressButton(page, 'Connect');
    await waitForText(page, 'ble-connect', 'Disconnect');
    await page.evaluate(() => (window.gauge = document.querySelector('probe-gauge')));
    for (const [button, isAway, celsius] of [
      ['Float the gauges', true, 41],
      ['Bring the gauges back', false, 52],
    ]) {
      await pressButton(page, button);
      await waitInPage(page, (isAway) => (gauge.ownerDocument !== document) === isAway, isAway);
      await page.$eval(
        'ble-device',
        ({ simulator }, celsius) => Object.assign(simulator.devices[0], { interval: 0 }).setProbe(1, celsius),
        celsius,
      );
      await waitInPage(page, (celsius) => gauge.shadowRoot.textContent.includes(`${celsius}.0°`), celsius);
      assert.equal(
        await page.evaluate(() => getComputedStyle(gauge.shadowRoot.firstElementChild).display),
        'grid',
      );
    }
    assert.deepEqual(page.errors, []);
    await page.close();
  });
});
