import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { after, before, describe, it } from 'node:test';
import sirv from 'sirv';
import { deviceTypes } from '../../drivers/devices/types.js';
import { VirtualCandle } from '../../drivers/virtual.js';
import { bridgeRig, certificate, relay, runNode, until } from './bridge.js';
import { clickButton } from './firefox.js';
import { open, ROOT, SCRIPT_TAG, serve, waitForText } from './site.js';

export const { bin } = JSON.parse(readFileSync(`${ROOT}/package.json`, 'utf8'));
export const built = (t, args) => runNode(t, [bin['ble-elements'], ...args]);

export const examples = (page, language) =>
  [
    ...readFileSync(`${ROOT}/docs/${page}.md`, 'utf8').matchAll(
      new RegExp(`\`\`\`${language}\\n([^]*?)\`\`\``, 'g'),
    ),
  ].map(([, code]) => code);
export const withUrl = (code, url) => code.replace('ws://127.0.0.1:8737/?token=…', url);
const [CANDLE_PAGE, ADMIN_PAGE] = examples('bridge', 'html');

/** A name that the browsers resolve to loopback, but treat as any other machine's. */
export const ELSEWHERE = 'bridge.test';

/** The manual's bridge pages, in the browser that `launch` starts. */
export function describeBridgePages(name, launch) {
  describe(`the bridge, in ${name}`, () => {
    let browser, site;
    before(async () => ([browser, site] = await Promise.all([launch(), serve()])));
    after(async () => {
      site.close();
      await browser.close();
    });

    async function visit(t, url) {
      const page = await open(browser, url);
      page.setDefaultTimeout(60_000);
      t.after(() => page.close());
      return page;
    }

    const pageOn = (t, url, code = CANDLE_PAGE) => visit(t, site.page(SCRIPT_TAG + withUrl(code, url)));

    async function connectCandle(page) {
      await clickButton(page, 'ble-connect', 'Connect');
      await clickButton(page, 'ble-connect', 'PLAYBULB CANDLE');
      await waitForText(page, 'ble-connect', 'Disconnect');
    }

    it('chooses a candle, sets its color, recovers from a lost socket, and remembers it', async (t) => {
      const rig = await bridgeRig(t, { devices: [new VirtualCandle()], origins: [site.origin] });
      const network = await relay(t, rig);
      const page = await pageOn(t, network.url, CANDLE_PAGE.replace('type=', 'remember type='));
      await connectCandle(page);
      await page.evaluate(
        `document.addEventListener('ble-status-change', (event) => (window.seen ??= []).push(event.detail.status))`,
      );
      network.cut();
      await page.waitForFunction(`window.seen?.join() === 'reconnecting,connected'`);
      await clickButton(page, 'candle-color-picker', 'Red');
      await until(() => rig.device.light.red === 255 && rig.device.light.green === 0);
      assert.deepEqual(
        page.errors.filter((error) => !/WebSocket|connection to ws/.test(error)),
        [],
      );
      await page.reload();
      await waitForText(page, 'ble-connect', 'Disconnect');
    });

    it('serves a dashboard that needs nothing else', async (t) => {
      const [, link] = await built(t, ['bridge', '--simulate', '--port', '0']).printed(/Dashboard: (.*)\n/);
      const page = await visit(t, link);
      await connectCandle(page);
      await clickButton(page, 'ble-scanner', 'Scan');
      await waitForText(page, 'ble-scanner', 'PurpleEye');
      await waitForText(page, 'ble-adapter', '--admin');
      assert.deepEqual(page.errors, []);
    });

    it('offers every type of device on the dashboard, and follows a new link in the same tab', async (t) => {
      const [, link] = await built(t, ['bridge', '--simulate', '--port', '0']).printed(/Dashboard: (.*)\n/);
      const page = await visit(t, link.replace('token%3D', 'token%3Dold'));
      await waitForText(page, 'ble-connect', 'refused the token');
      await page.evaluate(`window.isOld = true; location.href = ${JSON.stringify(link)}`);
      await page.waitForFunction(`!window.isOld && document.querySelector('#add')?.hidden === false`);
      const offered = await page.$$eval('#type option', (options) => options.map(({ value }) => value));
      assert.deepEqual(offered, [...deviceTypes().keys()]);

      for (const [type, name, shown, text] of [
        ['ruuvi', 'Ruuvi', 'ble-value[field=humidity]', '%'],
        ['meater', 'MEATER', 'probe-gauge[probe="2"]', '°'],
      ]) {
        const card = `ble-device[type=${type}]`;
        await page.select('#type', type);
        await page.click('#add');
        await clickButton(page, `${card} ble-connect`, 'Connect');
        await clickButton(page, `${card} ble-connect`, name);
        await page.waitForSelector(`${card} ${shown}`);
        await waitForText(page, `${card} ${shown}`, text);
      }
    });

    it('scans and pairs from a page that is not a secure context', async (t) => {
      const origin = site.origin.replace('127.0.0.1', ELSEWHERE);
      const rig = await bridgeRig(t, { admin: true, origins: [origin] });
      rig.radio.setConditions({ paired: false });
      const address = site.page(SCRIPT_TAG + withUrl(ADMIN_PAGE, rig.url.replace('127.0.0.1', ELSEWHERE)));
      const page = await visit(t, address.replace(site.origin, origin));
      await waitForText(page, 'ble-scanner', 'Gadget');
      for (const button of ['Gadget', 'Pair', 'Confirm']) await clickButton(page, 'ble-adapter', button);
      await waitForText(page, 'ble-adapter', 'Paired');
      assert.equal(await page.evaluate('isSecureContext'), false);
    });

    it('tells a wrong token, a refused origin and a stopped bridge apart, before any click', async (t) => {
      const [allowing, refusing, stopped] = [
        await bridgeRig(t, { origins: [site.origin] }),
        await bridgeRig(t),
        await bridgeRig(t),
      ];
      await stopped.close();
      for (const [url, words] of [
        [`${allowing.url}x`, 'refused the token'],
        [refusing.url, `--origin ${site.origin}`],
        [stopped.url, 'Could not reach the bridge'],
      ])
        await waitForText(await pageOn(t, url), 'ble-connect', words);
    });

    it('works from an https page on loopback and over TLS, and explains mixed content', async (t) => {
      const { cert, key } = certificate(t);
      const secure = createServer({ cert, key }, sirv(ROOT, { dev: true })).listen(0, '127.0.0.1');
      t.after(() => secure.close().closeAllConnections());
      await once(secure, 'listening');
      const origins = [`https://127.0.0.1:${secure.address().port}`];
      const [plain, tls] = [
        await bridgeRig(t, { origins }),
        await bridgeRig(t, { origins, tls: { cert, key } }),
      ];
      const page = await visit(t, `${origins[0]}/stories/examples/candle.html`);
      const outcome = (url) =>
        page.evaluate(`(async () => {
          const device = document.querySelector('ble-device');
          await customElements.whenDefined('ble-device');
          await Object.assign(device, { simulate: false, bridge: ${JSON.stringify(url)} }).updateComplete;
          return device.driver.bluetooth.radio.available().catch((error) => error.code);
        })()`);
      assert.equal(await outcome(plain.url), true);
      assert.equal(await outcome(tls.url), true);
      assert.equal(await outcome(plain.url.replace('127.0.0.1', ELSEWHERE)), 'insecure-context');
    });

    it('fetches none of the bridge for a page that simulates, even if it names one', async (t) => {
      site.requests.length = 0;
      const page = await pageOn(t, 'ws://127.0.0.1:1/', CANDLE_PAGE.replace('type=', 'simulate type='));
      await clickButton(page, 'ble-connect', 'Connect');
      await waitForText(page, 'ble-connect', 'Disconnect');
      const scripts = site.requests
        .filter((url) => url.endsWith('.js'))
        .map((url) => readFileSync(ROOT + url.replace('/node_modules/ble-elements', ''), 'utf8'));
      assert.ok(scripts.length > 1);
      assert.doesNotMatch(scripts.join(), /refused the token|Nearby devices|Known devices/);
    });
  });
}
