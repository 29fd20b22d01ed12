import assert from 'node:assert/strict';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { build } from 'esbuild';
import { elementsOf, pkg, readManifest } from '../../scripts/api/package.mjs';
import { createConsumer, pack, run } from '../support/consumer.js';
import { launchChrome, open, pressButton, SCRIPT_TAG, serve, waitForText } from '../support/site.js';
import { deviceTypes } from '../../drivers/devices/types.js';

const elements = elementsOf(readManifest());
const tags = elements.map(({ tagName }) => tagName);
const consumers = elements.filter(({ attributes }) => attributes.some(({ name }) => name === 'for'));
const CDN = `/node_modules/${pkg.name}/dist/cdn/ble-elements.js`;
const COPY = '/copy/ble-elements.js';

/** Every element but `<ble-device>`. One that shows a `field` shows the battery, which all devices have. */
const everyElement = (more = '') =>
  elements
    .filter(({ tagName }) => tagName !== 'ble-device')
    .map(({ tagName, attributes }) => {
      const field = attributes.some(({ name }) => name === 'field') ? 'field="battery"' : '';
      return `<${tagName} ${field} ${more}></${tagName}>`;
    })
    .join('');

/** Connects, and waits until every element under `root` that takes a driver has drawn the connected `driver`. */
async function connectAll(page, root = 'document', driver = 'document.querySelector("ble-device").driver') {
  await pressButton(page, 'Connect');
  const selector = consumers.map(({ tagName }) => tagName).join();
  await page.waitForFunction(
    `[...${root}.querySelectorAll('${selector}')].filter((element) =>
      element.source === ${driver} && element.state?.status === 'connected' && !element.isUpdatePending
    ).length === ${consumers.length}`,
    { polling: 50 },
  );
}

describe('every element of the packed tarball', () => {
  let project, browser, site;
  before(async () => {
    const ssr = ['@lit-labs/ssr', '@lit-labs/ssr-client'].map(
      (name) => `${name}@${pkg.devDependencies[name]}`,
    );
    project = await createConsumer([await pack(), ...ssr]);
    cpSync(join(project, CDN, '..'), join(project, COPY, '..'), { recursive: true });
    [browser, site] = await Promise.all([launchChrome(), serve(project)]);
  });
  after(async () => {
    site?.close();
    await browser?.close();
  });

  async function onPage(body, check, headers?) {
    const page = await open(browser, site.page(body, headers));
    try {
      await check(page);
    } finally {
      await page.close();
      // An error in the page says more than the timeout that it causes.
      assert.deepEqual(page.errors, []);
    }
  }

  describe("under default-src 'self' with Trusted Types", () => {
    const headers = {
      'content-security-policy':
        "default-src 'self'; require-trusted-types-for 'script'; trusted-types lit-html",
    };
    const watch = '<script src="/watch.js"></script>';
    before(() =>
      writeFileSync(
        join(project, 'watch.js'),
        `addEventListener('securitypolicyviolation', (event) => console.error('Violation: ' + event.violatedDirective));`,
      ),
    );

    it('would be caught in a violation', async () => {
      const body = `${watch}<p style="color: red"></p>`;
      await assert.rejects(
        onPage(body, () => {}, headers),
        /Content Security Policy/,
      );
    });

    for (const type of deviceTypes().keys()) {
      it(`raises no violation on a virtual ${type}`, () =>
        onPage(
          `${watch}${SCRIPT_TAG}<ble-device type="${type}" simulate>${everyElement()}</ble-device>`,
          async (page) => {
            await connectAll(page);
            // Some of an element's code runs, or loads, only when it is used.
            const buttons = await page.$$(':not(ble-connect) >>>> button:enabled');
            assert.ok(buttons.length);
            for (const button of buttons) await button.evaluate((button) => button.click());
            await page.waitForNetworkIdle({ idleTime: 200 });
          },
          headers,
        ));
    }
  });

  it('works when the whole kit is loaded twice, on a driver from the second copy', () =>
    onPage(`<ble-device>${everyElement()}</ble-device>`, async (page) => {
      await page.evaluate(`(async () => {
        const first = await import('${CDN}');
        const second = await import('${COPY}');
        if (first.CandleDriver === second.CandleDriver) throw new Error('These are one copy.');
        customElements.define('second-device', class extends second.BleDevice {});
        const maker = Object.assign(document.createElement('second-device'), { type: 'candle', simulate: true });
        await document.body.appendChild(maker).updateComplete;
        document.querySelector('ble-device').driver = maker.driver;
      })()`);
      await connectAll(page);
      await waitForText(page, 'ble-battery', '82%');

      // The second copy's error keeps its code in the first copy's element.
      await page.evaluate(`import('${COPY}').then(({ BleError }) => {
        const fault = { effect: 'fail', on: 'write', error: new BleError('malformed') };
        document.querySelector('second-device').simulator.inject(fault);
        addEventListener('ble-error', ({ detail }) => (window.code = detail.error.code));
      })`);
      await pressButton(page, 'Red');
      assert.equal(await (await page.waitForFunction('window.code')).jsonValue(), 'malformed');
    }));

  it('works in a <ble-device> from another copy', async () => {
    await bundle('device.js', `import '${pkg.name}/ble-device';`);
    const body = `<script type="module" src="/device.js"></script>${SCRIPT_TAG}
      <ble-device type="candle" simulate>${everyElement()}</ble-device>`;
    await onPage(body, async (page) => {
      await connectAll(page);
      const isOwn = `import('${CDN}').then(({ BleDevice }) => customElements.get('ble-device') === BleDevice)`;
      assert.equal(await page.evaluate(isOwn), false);
    });
  });

  it('takes properties that were set before it upgraded', async () => {
    await bundle(
      'driver.js',
      `import { CandleDriver } from '${pkg.name}/drivers';
      import { createBluetooth, VirtualCandle, VirtualRadio } from '${pkg.name}/virtual';
      window.driver = new CandleDriver({ bluetooth: createBluetooth(new VirtualRadio([new VirtualCandle()])) });
      for (const element of document.querySelectorAll(':not(:defined)')) element.driver = window.driver;
      Object.assign(document.querySelector('ble-battery'), { low: 90, messages: { battery: { low: 'Flat' } } });
      document.querySelector('#plain').driver = undefined;
      Object.assign(document.querySelector('#plain'), { type: 'candle', simulate: true });`,
    );
    const body = `<script type="module" src="/driver.js"></script>${everyElement()}
      <ble-device id="given"></ble-device><ble-device id="plain"></ble-device>`;
    await onPage(body, async (page) => {
      await page.evaluate(`import('${CDN}').then(() => {})`);
      await connectAll(page, 'document', 'driver');
      await waitForText(page, 'ble-battery', 'Flat');
      await page.waitForFunction('given.driver === driver && plain.simulator && plain.driver !== driver');
      const shadowed = await page.$$eval(
        tags.join(),
        (all) => all.filter((one) => Object.hasOwn(one, 'driver')).length,
      );
      assert.equal(shadowed, 0);
    });
  });

  const shadow = (content) => `<div id="host"><template shadowrootmode="open">${content}</template></div>`;
  for (const [how, body] of Object.entries({
    'above it': `<ble-device type="candle" simulate>${shadow(everyElement())}</ble-device>`,
    'by id': `<ble-device id="lamp" type="candle" simulate></ble-device>${shadow(everyElement('for="lamp"'))}`,
  })) {
    it(`finds a <ble-device> ${how} from inside another shadow root, and is heard outside`, () =>
      onPage(SCRIPT_TAG + body, async (page) => {
        await page.evaluate(
          `addEventListener('ble-status-change', ({ detail }) => (window.heard = detail.status))`,
        );
        await connectAll(page, 'host.shadowRoot');
        assert.equal(await page.evaluate('heard'), 'connected');
      }));
  }

  it('renders on a server, and hydrates', async () => {
    const template = `html\`<ble-device type="candle" simulate>${everyElement()}</ble-device>\``;
    const rendered = await run(
      project,
      process.execPath,
      '--input-type=module',
      '--eval',
      `
      import { render } from '@lit-labs/ssr';
      import { collectResult } from '@lit-labs/ssr/lib/render-result.js';
      import { html } from 'lit';
      import '${pkg.name}';
      console.log(await collectResult(render(${template})));`,
    );
    await bundle(
      'hydrate.js',
      `import '@lit-labs/ssr-client/lit-element-hydrate-support.js'; import '${pkg.name}';`,
    );

    await onPage(rendered, async (page) => {
      const fromServer = await page.$$eval(tags.join(), (all) =>
        all.filter((one) => one.shadowRoot).map((one) => one.localName),
      );
      assert.deepEqual(fromServer.sort(), tags);
      const nodes = `[...document.querySelectorAll('${tags.join()}')].map((one) => one.shadowRoot.querySelector('[part~=base], slot'))`;
      await page.evaluate(`window.before = ${nodes}; import('/hydrate.js').then(() => {})`);
      await connectAll(page);
      await waitForText(page, 'ble-battery', '82%');
      // Hydration adopts the server's nodes, rather than drawing a second set.
      const redrawn = await page.$$eval(tags.join(), (all) =>
        all.filter((_, at) => window.before[at]?.isConnected === false).map((one) => one.localName),
      );
      assert.deepEqual(redrawn, []);
      const doubled = await page.$$eval(tags.join(), (all) =>
        all
          .filter((one) => one.shadowRoot.querySelectorAll('[part~=base]').length > 1)
          .map((one) => one.localName),
      );
      assert.deepEqual(doubled, []);
    });
  });

  function bundle(name, contents) {
    return build({
      stdin: { contents, resolveDir: project },
      bundle: true,
      format: 'esm',
      outfile: join(project, name),
    });
  }
});
