import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, afterEach, before, describe, it } from 'node:test';
import { VirtualDevice } from '../../drivers/virtual.js';
import { chooseFirst, emulate } from '../support/emulation.js';
import { launchChrome, open, pressButton, ROOT, SCRIPT_TAG, serve, waitForText } from '../support/site.js';

const guide = readFileSync(`${ROOT}/docs/your-own-board.md`, 'utf8');
const [GATT_PAGE, uartTags] = [...guide.matchAll(/```html\n([^]*?)```/g)].map(([, html]) => html);
const UART_PAGE = SCRIPT_TAG + uartTags.replace(' simulate', '');

const simulated = (page) => page.replace('<ble-device ', '<ble-device simulate ');

const maker = (start) => `${start}-e8f2-537e-4f6c-d104768a1214`;
const nordic = (start) => `${start}-b5a3-f393-e0a9-e50e24dcca9e`;

const boardWith = (name, uuid, characteristics) => ({
  name,
  advertisement: { services: [uuid] },
  services: [{ uuid, characteristics }],
});

/** As the common ESP32 tutorial has it: a number as text, here "23.5", and an LED that can only be written. */
const ESP32 = boardWith('ESP32', maker('19b10000'), [
  {
    uuid: maker('19b10001'),
    properties: ['read', 'write', 'notify', 'indicate'],
    value: [0x32, 0x33, 0x2e, 0x35],
  },
  { uuid: maker('19b10002'), properties: ['write'] },
]);

const UART = boardWith('UART Service', nordic('6e400001'), [
  { uuid: nordic('6e400003'), properties: ['notify'] },
  { uuid: nordic('6e400002'), properties: ['write'] },
]);

describe('a maker’s pages, from the built package', () => {
  let browser, site, page;
  before(async () => ([browser, site] = await Promise.all([launchChrome(), serve()])));
  after(async () => {
    site.close();
    await browser.close();
  });
  afterEach(async () => {
    const shown = await page.$$eval('ble-device >>> [part=error]', (all) =>
      all.map((one) => one.textContent),
    );
    await page.close();
    assert.deepEqual([...page.errors, ...shown], []);
  });

  /** Opens a page whose Bluetooth finds this table, as the global `board`, and connects. */
  async function connectTo(table, body) {
    const radio = `<script src="/dist/cdn/virtual.global.js"></script><script>
      const { createBluetooth, installBluetooth, VirtualDevice, VirtualRadio } = bleElements;
      window.board = new VirtualDevice(${JSON.stringify(table)});
      installBluetooth(createBluetooth(new VirtualRadio([board])));
    </script>`;
    page = await open(browser, site.page(radio + body));
    await pressButton(page, 'Connect');
    await waitForText(page, 'ble-connect', 'Disconnect');
  }

  async function connectToSimulation(body) {
    site.requests.length = 0;
    page = await open(browser, site.page(simulated(body)));
    await pressButton(page, 'Connect');
    await waitForText(page, 'ble-connect', 'Disconnect');
    await page.evaluate(() => {
      window.board = document
        .querySelector('ble-device')
        .simulator.devices.find(({ connected }) => connected);
    });
  }

  async function flipLed() {
    await page.locator('::-p-aria([name="LED"][role="switch"])').click();
    await page.$eval('ble-switch', (led) => led.updateComplete);
    await page.waitForFunction(() => !document.querySelector('ble-switch').matches(':state(pending)'));
  }

  const notify = (uuid, bytes) => page.evaluate((...args) => board.notify(...args), uuid, [...bytes]);
  const hasFetchedStandIn = () =>
    site.requests.some(
      (url) =>
        url.endsWith('.js') &&
        readFileSync(ROOT + url.replace('/node_modules/ble-elements', ''), 'utf8').includes('Virtual Board'),
    );

  /** Moves the slider to its end, holds the button through a disconnect, and checks the text that arrives. */
  async function drive() {
    await page.focus('ble-slider');
    await page.keyboard.press('End');
    await waitForText(page, 'ble-slider', 'Assumed');
    await page.focus('ble-button');
    await page.keyboard.down('Space');
    await page.waitForFunction(() => board.writes.length === 2);
    await page.$eval('ble-device', ({ driver }) => driver.disconnect());
    const sent = await page.evaluate(() => board.writes.map(({ value }) => String.fromCharCode(...value)));
    assert.deepEqual(sent, ['fan 255\n', 'go\n', 'stop\n']);
  }

  it('shows an ESP32’s number and switches its LED', async () => {
    await connectTo(ESP32, GATT_PAGE);
    await waitForText(page, 'ble-value', '23.5°C');
    await notify(maker('19b10001'), [0x2d, 0x34]);
    await waitForText(page, 'ble-value', '-4°C');
    await flipLed();
    await waitForText(page, 'ble-switch', 'On · Assumed');
    await flipLed();
    await waitForText(page, 'ble-switch', 'Off · Assumed');
    assert.deepEqual(await page.evaluate(() => board.writes.map(({ value }) => [...value])), [[1], [0]]);
  });

  it('does so on Chromium’s own Web Bluetooth', async () => {
    const emulation = await emulate(browser, new VirtualDevice(ESP32));
    try {
      page = await open(browser, site.page(GATT_PAGE));
      await chooseFirst(page, () => pressButton(page, 'Connect'));
      await waitForText(page, 'ble-value', '23.5°C');
      await flipLed();
      await waitForText(page, 'ble-switch', 'On · Assumed');
      assert.ok(emulation.operations.includes('write-with-response 0002 01'), String(emulation.operations));
    } finally {
      await emulation.stop();
    }
  });

  it('does so with `simulate`, on a stand-in that is fetched for it', async () => {
    await connectToSimulation(GATT_PAGE);
    await waitForText(page, 'ble-value', '°C');
    const first = await page.$eval('ble-value', ({ value }) => value);
    assert.ok(first > 15 && first < 30, `${first}`);
    await page.waitForFunction((first) => document.querySelector('ble-value').value !== first, {}, first);
    await waitForText(page, 'ble-switch', 'Off');
    await flipLed();
    assert.ok(await page.$('ble-switch:state(checked):not(:state(assumed))'));
    assert.ok(hasFetchedStandIn());
  });

  it('charts and drives a board that prints lines', async () => {
    await connectTo(UART, UART_PAGE);
    await notify(nordic('6e400003'), Buffer.from('temp:23.5,h'));
    await notify(nordic('6e400003'), Buffer.from('um:48\r\n'));
    await waitForText(page, 'ble-terminal', 'temp:23.5,hum:48');
    await page.waitForFunction(() => document.querySelector('ble-chart').toCSV().includes(',23.5,48'));
    await drive();
  });

  it('does so with `simulate`, which needs no stand-in', async () => {
    await connectToSimulation(UART_PAGE);
    await page.waitForFunction(() => document.querySelector('ble-chart').toCSV().split('\n').length > 3);
    await drive();
    assert.ok(!hasFetchedStandIn());
  });
});
