import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before, describe, it } from 'node:test';
import { VirtualCandle, VirtualDevice, VirtualGrill } from '../../drivers/virtual.js';
import {
  CONTRACT_DEVICE,
  CONTRACT_REQUEST,
  contractTests,
  EXTRAS,
  runCase,
} from '../support/radio-contract.js';
import { writesTo } from '../support/rig.js';
import { launchChrome, open, pressButton, ROOT, serve, waitForText } from '../support/site.js';
import { eventually, PATIENCE, startRig } from './rig.js';

describe('Chromium’s own Web Bluetooth, on the real bluetoothd', () => {
  let rig, site;
  before(async () => ([rig, site] = await Promise.all([startRig(), serve()])));
  after(async () => {
    site?.close();
    await rig?.stop();
  });

  /** Gives the current suite the device on the air, and a page in a new browser on the private bus. */
  function usePage(device, html) {
    const context = {};
    let browser;
    before(async () => {
      await rig.publish(device);
      const buses = { DBUS_SYSTEM_BUS_ADDRESS: rig.busAddress, DBUS_SESSION_BUS_ADDRESS: rig.busAddress };
      browser = await launchChrome({ env: { ...process.env, ...buses }, timeout: PATIENCE });
      context.page = await open(browser, site.page(html()));
      context.page.setDefaultTimeout(PATIENCE);
    });
    // The browser goes first, since it aborts if its bus does.
    after(async () => {
      await browser?.close();
      await rig.reset();
    });
    return context;
  }

  async function choose(page, name, action) {
    const opened = page.waitForDevicePrompt();
    const acting = action();
    const prompt = await opened;
    await prompt.select(await prompt.waitForDevice((device) => device.name.includes(name)));
    await acting;
  }

  /** An example page as it ships, but for the real device. */
  const example = (name) => () =>
    '<base href="/stories/examples/">' +
    readFileSync(`${ROOT}/stories/examples/${name}.html`, 'utf8').replace(
      /(<ble-device[^>]*) simulate/,
      '$1',
    );

  const stateIs = (page, test) =>
    page.waitForFunction(`(${test})(document.querySelector('ble-device').driver.state)`, { polling: 20 });

  async function dropAndRecover(page) {
    await page.evaluate(() => {
      window.statuses = [];
      document.addEventListener('ble-status-change', ({ detail }) => window.statuses.push(detail.status));
    });
    await rig.drop();
    await page.waitForFunction(() => /reconnecting,connected$/.test(window.statuses.join()), { polling: 20 });
  }

  describe('the radio contract', () => {
    const device = new VirtualDevice(CONTRACT_DEVICE);
    const context = usePage(device, () => '');
    before(async () => {
      const { page } = context;
      await page.exposeFunction('drop', () => rig.drop());
      await page.exposeFunction('notify', (short, bytes) => device.notify(short, bytes));
      await page.exposeFunction('writes', (count) =>
        eventually(() => device.writes.length >= count && writesTo(device)),
      );
      // The TypeScript loader wraps functions in this, and they are sent to the page as source.
      await page.evaluate('globalThis.__name = (fn) => fn');
      await choose(page, 'Contract', () =>
        page.evaluate(
          async (request) => void (window.device = await navigator.bluetooth.requestDevice(request)),
          CONTRACT_REQUEST,
        ),
      );
    });

    contractTests(
      (run) => {
        device.writes.length = 0;
        return context.page.evaluate(
          `(${runCase})(${run}, navigator.bluetooth, device, { drop, notify, writes })`,
        );
      },
      [...EXTRAS, 'choose again', 'forget'],
    );
  });

  describe('the candle page', () => {
    const candle = new VirtualCandle();
    const context = usePage(candle, example('candle'));

    it('sets a colour, hears the battery and the flame, and reconnects', async () => {
      const { page } = context;
      await choose(page, 'PLAYBULB CANDLE', () => pressButton(page, 'Connect'));
      await waitForText(page, 'ble-battery', '82%');
      await stateIs(page, ({ status }) => status === 'connected');
      await pressButton(page, 'Red');
      await eventually(() => writesTo(candle).includes('fffc 00ff0000'));
      candle.battery = 55;
      await waitForText(page, 'ble-battery', '55%');

      await dropAndRecover(page);
      await eventually(() => candle.isSubscribed(0x2a37));
      candle.blow();
      await stateIs(page, ({ color }) => color === '#000000');
      await pressButton(page, 'Disconnect');
      await eventually(() => !candle.connected);
      assert.deepEqual(page.errors, []);
    });
  });

  describe('the grill page', () => {
    const grill = new VirtualGrill({ probes: [41] });
    const context = usePage(grill, example('grill'));

    it('shows readings as they are notified, and again after reconnecting', async () => {
      const { page } = context;
      await choose(page, 'Grill', () => pressButton(page, 'Connect'));
      await waitForText(page, 'probe-gauge', '41');
      grill.setProbe(1, 47);
      await waitForText(page, 'probe-gauge', '47');
      await dropAndRecover(page);
      grill.setProbe(1, 58);
      await waitForText(page, 'probe-gauge', '58');
      assert.deepEqual(page.errors, []);
    });
  });
});
