import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import axe from 'axe-core';
import { open, ROOT } from './site.js';

/** The checkout is what is served, so the built Storybook is at a sub-path, as on most static hosts. */
export const BASE = '/storybook-static/';

const RULES = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];

export const entries = Object.values(
  JSON.parse(readFileSync(join(ROOT, BASE, 'index.json'), 'utf8')).entries,
);

/** Opens the preview by itself, once. `show` then changes its story or page, which is far quicker than a load. */
export async function openPreview(browser, site, width) {
  const page = await open(browser, 'about:blank');
  await page.setViewport({ width, height: 800 });
  // With motion on, a colour could be measured in the middle of a transition.
  await page.emulateMediaFeatures([{ name: 'prefers-reduced-motion', value: 'reduce' }]);
  await page.goto(`${site.origin}${BASE}iframe.html?id=testing-faults--faults&globals=a11y.manual:!true`);
  await page.waitForSelector('story-stage[ready]');
  await page.evaluate(axe.source);
  return page;
}

/** Shows an entry of the index, and waits for each of its stories to have played its scene. */
export async function show(page, { id, type }) {
  page.errors.length = 0;
  await page.evaluate(
    (storyId, viewMode) =>
      new Promise((resolve) => {
        const channel = window.__STORYBOOK_ADDONS_CHANNEL__;
        for (const event of ['storyUnchanged', viewMode === 'docs' ? 'docsRendered' : 'storyFinished']) {
          channel.once(event, () => resolve());
        }
        channel.emit('setCurrentStory', { storyId, viewMode });
      }),
    id,
    type,
  );
  await page.waitForFunction(
    () =>
      !document.querySelector('story-stage:not([ready])') &&
      [...document.querySelectorAll('.sb-story')].every((story) => story.querySelector('story-stage')),
    { polling: 50 },
  );
}

/** What axe finds in the element, in light and in dark. */
export const violationsIn = (page, selector) =>
  page.evaluate(
    async (selector, runOnly) => {
      const element = document.querySelector(selector);
      const themed = element.closest('.light, .dark');
      const found = [];
      for (const scheme of ['dark', 'light']) {
        themed.style.colorScheme = scheme;
        const options = { runOnly, resultTypes: ['violations'], preload: false };
        const { violations } = await window.axe.run(element, options);
        for (const { id, nodes } of violations) {
          found.push(...nodes.map((node) => `${scheme} ${id} ${node.target}: ${node.failureSummary}`));
        }
      }
      return found;
    },
    selector,
    RULES,
  );
