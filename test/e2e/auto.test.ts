import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before, describe, it } from 'node:test';
import { README_PAGE } from '../../scripts/download.mjs';
import { findElements } from '../../scripts/lists/folders.mjs';
import { until } from '../support/bridge.js';
import {
  AUTO_TAG,
  launchChrome,
  open,
  pressButton,
  ROOT,
  SCRIPT_TAG,
  serve,
  waitForText,
} from '../support/site.js';

const TAGS = findElements().map(({ tag }) => tag);
const CANDLE = '<ble-device type="candle" simulate><ble-connect></ble-connect></ble-device>';

const isChunk = (url) => /\/auto-[\w-]+\.js$/.test(url);
async function chunksFetchedBy(page) {
  const urls = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
  return urls.filter(isChunk).map((url) => new URL(url).pathname);
}
const definedTags = (page) => page.evaluate((tags) => tags.filter((tag) => customElements.get(tag)), TAGS);
const whenDefined = (page, tag) => page.waitForFunction((tag) => customElements.get(tag), {}, tag);

async function connect(page) {
  await pressButton(page, 'Connect');
  await waitForText(page, 'ble-connect', 'Disconnect');
}

describe('dist/cdn/auto.js', () => {
  let browser, site;
  before(async () => ([browser, site] = await Promise.all([launchChrome(), serve()])));
  after(async () => {
    site.close();
    await browser.close();
  });

  async function visit(t, body, headers?) {
    site.requests.length = 0;
    const page = await open(browser, site.page(body, headers));
    t.after(() => page.close());
    return page;
  }

  /** Opens a page whose requests for chunks go to `onChunk`. */
  async function intercept(t, body, onChunk) {
    const page = await browser.newPage();
    t.after(() => page.close());
    await page.setRequestInterception(true);
    page.on('request', (request) => void (isChunk(request.url()) ? onChunk(request) : request.continue()));
    await page.goto(site.page(body), { waitUntil: 'domcontentloaded' });
    return page;
  }

  it('fetches nothing until a tag is added, and then not the other tags', async (t) => {
    const page = await visit(t, `${AUTO_TAG}<constructor></constructor><my-element></my-element>`);
    assert.deepEqual(await chunksFetchedBy(page), []);
    await page.evaluate(() => (document.body.innerHTML = '<div><p><robot-pad></robot-pad></p></div>'));
    await whenDefined(page, 'robot-pad');
    assert.deepEqual(await definedTags(page), ['ble-device', 'ble-battery', 'ble-connect', 'robot-pad']);
    assert.deepEqual(page.errors, []);
  });

  it('defines every tag', async (t) => {
    const page = await visit(t, AUTO_TAG + TAGS.map((tag) => `<${tag}></${tag}>`).join(''));
    for (const tag of TAGS) await whenDefined(page, tag);
    assert.deepEqual(page.errors, []);
  });

  for (const [name, body] of Object.entries({
    'the README’s page': README_PAGE,
    'a family and a chart': `${AUTO_TAG}<ble-device type="thermometer" simulate><ble-connect></ble-connect>
      <probe-gauge></probe-gauge><ble-chart></ble-chart></ble-device>`,
  })) {
    it(`asks for all that ${name} needs before any of it has arrived`, async (t) => {
      const first = await visit(t, body);
      await connect(first);
      const needed = new Set(await chunksFetchedBy(first));
      const held = [];
      await intercept(t, body, (request) => held.push(new URL(request.url()).pathname));
      // If some never come, the assertion names them.
      await until(() => held.length >= needed.size).catch(() => {});
      assert.deepEqual(new Set(held), needed);
    });
  }

  it('finds tags in open shadow roots: there already, filled later, and attached later', async (t) => {
    const page = await visit(
      t,
      `${AUTO_TAG}<p id="later"></p><div id="early"><template shadowrootmode="open">
        <div><template shadowrootmode="open"><ble-name></ble-name></template></div></template></div>`,
    );
    await whenDefined(page, 'ble-name');
    await page.$eval('#early', (host) => (host.shadowRoot.innerHTML = '<robot-pad></robot-pad>'));
    await whenDefined(page, 'robot-pad');
    await page.$eval('#later', (host) => {
      host.attachShadow({ mode: 'open' }).innerHTML = '<probe-gauge></probe-gauge>';
    });
    await whenDefined(page, 'probe-gauge');
  });

  it('follows a `type` that is set later', async (t) => {
    const page = await visit(t, AUTO_TAG + CANDLE);
    await page.$eval('ble-device', (device) => (device.type = 'grill'));
    await page.waitForFunction(() => 'probes' in (document.querySelector('ble-device').driver?.state ?? {}));
    await connect(page);
  });

  it('works from another origin, under a policy that trusts only its nonce', async (t) => {
    const cdn = await serve(ROOT, { 'access-control-allow-origin': '*' });
    t.after(() => cdn.close());
    const policy = "default-src 'none'; script-src 'nonce-abc'; require-trusted-types-for 'script'";
    const page = await visit(
      t,
      `<script type="module" nonce="abc" src="${cdn.origin}/dist/cdn/auto.js"></script>${CANDLE}`,
      { 'content-security-policy': policy },
    );
    await connect(page);
    assert.deepEqual([site.requests.filter(isChunk), page.errors], [[], []]);
  });

  for (const [name, text] of Object.entries({
    'every tag shares': 'ble-providers-changed',
    'has the driver': 'PLAYBULB',
  })) {
    it(`recovers from a 503 for the file that ${name}`, async (t) => {
      let isDown = true;
      let failures = 0;
      const page = await intercept(t, README_PAGE, (request) => {
        const path = /\/dist\/.*/.exec(request.url())[0];
        if (!isDown || !readFileSync(ROOT + path, 'utf8').includes(text)) return request.continue();
        failures++;
        return request.respond({ status: 503 });
      });
      await until(() => failures > 0);
      isDown = false;
      await connect(page);
      await pressButton(page, 'Red');
    });
  }

  it('fetches each file once beside a second loader', async (t) => {
    const page = await visit(
      t,
      `${AUTO_TAG}<script type="module" src="/dist/cdn/auto.js"></script>${CANDLE}`,
    );
    await connect(page);
    assert.deepEqual(
      [site.requests.filter((url) => url.startsWith('/dist/cdn/auto-')), page.errors],
      [[], []],
    );
  });

  it('fetches nothing after the whole script', async (t) => {
    const page = await visit(t, SCRIPT_TAG + AUTO_TAG + CANDLE);
    await connect(page);
    assert.deepEqual([await chunksFetchedBy(page), page.errors], [[], []]);
  });

  it('works on when the whole script comes later, and shares a driver with its tags', async (t) => {
    const page = await visit(t, AUTO_TAG + CANDLE);
    await connect(page);
    await page.addScriptTag({ type: 'module', url: '/dist/cdn/ble-elements.js' });
    await page.$eval('ble-device', (device) => device.append(document.createElement('candle-color-picker')));
    await pressButton(page, 'Red');
    await page.waitForFunction(() => document.querySelector('ble-device').driver.state.color === '#ff0000');
    assert.deepEqual(page.errors, []);
  });
});
