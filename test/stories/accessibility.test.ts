import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import axe from 'axe-core';
import { launchChrome, open, ROOT, serve } from '../support/site.js';

const STORYBOOK = join(ROOT, 'storybook-static');
const RULES = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];

const entries = Object.values(JSON.parse(readFileSync(join(STORYBOOK, 'index.json'), 'utf8')).entries);

describe('the built Storybook', () => {
  let browser, site;
  before(async () => ([browser, site] = await Promise.all([launchChrome(), serve(STORYBOOK)])));
  after(async () => {
    site.close();
    await browser.close();
  });

  for (const { id } of entries.filter(({ type }) => type === 'story')) {
    it(`${id} has no axe violation or overflow, in light and dark`, async () => {
      const page = await open(browser, 'about:blank');
      await page.setViewport({ width: 320, height: 800 });
      // With motion on, a colour could be measured in the middle of a transition.
      await page.emulateMediaFeatures([{ name: 'prefers-reduced-motion', value: 'reduce' }]);
      await page.goto(`${site.origin}/iframe.html?id=${id}&globals=a11y.manual:!true`);
      await page.waitForFunction(
        () =>
          window.__STORYBOOK_PREVIEW__?.currentRender?.phase === 'finished' &&
          !document.querySelector('story-stage:not([ready])'),
        { polling: 50 },
      );
      await page.waitForNetworkIdle({ idleTime: 100 });
      await page.evaluate(axe.source);
      for (const scheme of ['light', 'dark']) {
        const violations = await page.evaluate(
          async (scheme, runOnly) => {
            document.querySelector('.story').className = `story ${scheme}`;
            const { violations } = await window.axe.run('#storybook-root', { runOnly });
            return violations.flatMap(({ id, nodes }) =>
              nodes.map((node) => `${scheme} ${id} ${node.target}: ${node.failureSummary}`),
            );
          },
          scheme,
          RULES,
        );
        assert.deepEqual(violations, []);
      }
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);
      assert.deepEqual(page.errors, []);
      await page.close();
    });
  }

  it('shows API tables from the manifest', async () => {
    const page = await open(
      browser,
      `${site.origin}/iframe.html?id=elements-ble-battery--docs&viewMode=docs`,
    );
    await page.waitForFunction(() =>
      document.querySelector('.docblock-argstable')?.textContent.includes('ble-battery-change'),
    );
  });
});
