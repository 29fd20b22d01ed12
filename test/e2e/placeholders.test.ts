import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { README_PAGE } from '../../scripts/download.mjs';
import { findElements } from '../../scripts/lists/folders.mjs';
import { AUTO_TAG, launchChrome, serve } from '../support/site.js';

const STYLESHEET = '<link rel="stylesheet" href="/dist/cdn/placeholders.css">';
const MAX_SHIFT = 0.1;
/** In em. A font or a word that wraps may change a height by this much. */
const TOLERANCE = 1.5;

/** The `type` to show a tag under, and its attributes, if a candle and none will not do. */
const USES = {
  'ble-button': { type: 'uart' },
  'ble-chart': { type: 'grill' },
  'ble-slider': { type: 'uart', attributes: 'label="Fan"' },
  'ble-switch': { type: 'uart', attributes: 'label="LED"' },
  'ble-terminal': { type: 'uart' },
  'ble-value': { type: 'grill', attributes: 'field="probes.0" label="Core"' },
  'heart-rate-monitor': { type: 'heart-rate' },
  'probe-gauge': { type: 'grill' },
  'robot-pad': { type: 'robot' },
};

function pageFor(tag, { type = 'candle', attributes = '' } = {}) {
  const element = `<${tag} ${attributes}>${tag === 'ble-button' ? 'Go' : ''}</${tag}>`;
  return `${STYLESHEET}${AUTO_TAG}<ble-device type="${type}" simulate>${element}</ble-device>`;
}

const tags = findElements()
  .map(({ tag }) => tag)
  .filter((tag) => tag !== 'ble-device');
const PAGES = {
  'the README’s page': README_PAGE,
  ...Object.fromEntries(tags.map((tag) => [`<${tag}>`, pageFor(tag, USES[tag])])),
  '<probe-gauge compact>': pageFor('probe-gauge', { type: 'grill', attributes: 'compact' }),
};

/** Runs in the page. After a paint, it gives the shift so far, and the height in em of each child of the device. */
async function measure() {
  for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  const observer = new PerformanceObserver(() => {});
  observer.observe({ type: 'layout-shift', buffered: true });
  const shift = observer.takeRecords().reduce((total, { value }) => total + value, 0);
  const heights = [...document.querySelectorAll('ble-device > *')].map((element) => ({
    tag: element.localName,
    em: element.getBoundingClientRect().height / parseFloat(getComputedStyle(element).fontSize),
  }));
  return { shift, heights };
}

describe('placeholders.css', () => {
  let browser, site;
  before(async () => ([browser, site] = await Promise.all([launchChrome(), serve()])));
  after(async () => {
    site.close();
    await browser.close();
  });

  /** Measures a page before any script has arrived, and when all have. A screenful of text follows the tags. */
  async function loadLate(t, body, width) {
    const page = await browser.newPage();
    t.after(() => page.close());
    await page.setViewport({ width, height: 800 });
    let release;
    const released = new Promise((resolve) => (release = resolve));
    await page.setRequestInterception(true);
    page.on('request', async (request) => {
      if (request.url().includes('/auto-')) await released;
      await request.continue();
    });
    const text = `<p>${'What follows must stay where it is. '.repeat(300)}</p>`;
    await page.goto(site.page(body + text), { waitUntil: 'domcontentloaded' });
    const held = await page.evaluate(measure);
    release();
    await page.waitForFunction(() => !document.querySelector(':not(:defined)'));
    await page.$$eval('ble-device, ble-device > *', (all) =>
      Promise.all(all.map((one) => one.updateComplete)),
    );
    return { held, loaded: await page.evaluate(measure) };
  }

  for (const [name, body] of Object.entries(PAGES)) {
    for (const width of [360, 1280]) {
      it(`holds the place of ${name} at ${width} px`, async (t) => {
        const { held, loaded } = await loadLate(t, body, width);
        t.diagnostic(
          `Shift ${loaded.shift.toFixed(3)}; ${loaded.heights.map(({ tag, em }) => `${tag} ${em.toFixed(2)}em`)}`,
        );
        for (const [index, { tag, em }] of loaded.heights.entries()) {
          const heldEm = held.heights[index].em;
          assert.ok(
            Math.abs(em - heldEm) <= TOLERANCE,
            `In components/styles/placeholders.css, make the min-height of ${tag} ${em.toFixed(1)}em at ${width} px. It holds ${heldEm.toFixed(1)}em.`,
          );
        }
        assert.ok(
          loaded.shift < MAX_SHIFT,
          `The layout shifts by ${loaded.shift}. Compare the gaps and widths in placeholders.css.`,
        );
      });
    }
  }
});
