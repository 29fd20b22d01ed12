import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { launchChrome, open, serve } from '../support/site.js';
import { entries, openPreview, show, violationsIn } from '../support/storybook.js';

const NARROWEST = 320;

/** In the page: the code that Storybook last gave to "Show code" and the Code panel. */
function shownCode(id) {
  const [snippet] = window.__STORYBOOK_ADDONS_CHANNEL__.last('storybook/docs/snippet-rendered') ?? [];
  return snippet?.id === id && snippet.source;
}

/** In the page: moves each control and moves it back, and names those that the code or the elements ignore. */
async function findDeadControls() {
  const channel = window.__STORYBOOK_ADDONS_CHANNEL__;
  const { story } = window.__STORYBOOK_PREVIEW__.currentRender;
  const stage = document.querySelector('story-stage');
  const next = (event) => new Promise((resolve) => channel.once(event, resolve));

  function otherValue({ control, options }, value) {
    if (options) return options.find((option) => option !== value);
    if (control.type === 'boolean') return !value;
    if (control.type === 'number') return (value ?? 1) + 1;
    return control.type === 'color' ? '#123456' : '7';
  }

  /** What the elements have made of a control: a property that they declare, a token that they inherit, or text. */
  function effectOf(name) {
    const property = name.replaceAll(/-(\w)/g, (_, letter) => letter.toUpperCase());
    const elements = [...stage.querySelectorAll('.page *')].filter(({ shadowRoot }) => shadowRoot);
    return JSON.stringify(
      elements.map((element) => [
        element.constructor.observedAttributes.includes(name) && element[property],
        getComputedStyle(element).getPropertyValue(name.startsWith('--') ? name : '--none'),
        element.textContent,
      ]),
    );
  }

  async function set(name, value) {
    const updates = Promise.all([next('storybook/docs/snippet-rendered'), next('storyArgsUpdated')]);
    channel.emit('updateStoryArgs', { storyId: story.id, updatedArgs: { [name]: value } });
    const [{ source }] = await updates;
    await stage.updateComplete;
    return { source, effect: effectOf(name) };
  }

  const dead = [];
  for (const [name, argType] of Object.entries(story.argTypes)) {
    if (argType.table.disable) continue;
    const value = story.initialArgs[name];
    const moved = await set(name, otherValue(argType, value));
    const back = await set(name, value);
    if (moved.source === back.source || moved.effect === back.effect) dead.push(name);
  }
  return dead;
}

/** In the page: connects each device, and gives the errors that the elements show. */
async function connectAndFindErrors() {
  const elements = [...document.querySelectorAll('*')].filter(({ localName }) => localName.includes('-'));
  const rendered = () => Promise.all(elements.map((element) => element.updateComplete));
  await rendered();
  for (const { driver } of document.querySelectorAll('ble-device')) await driver?.connect();
  await rendered();
  return elements.flatMap(({ shadowRoot }) => shadowRoot.querySelector('[part~=error]')?.textContent ?? []);
}

/** In the page: a shape inside another is never drawn. Only the built package can have one, from its minifier. */
function findNestedShapes() {
  const nested = ':is(path, rect, circle, ellipse, line, polyline) > :not(title)';
  const roots = [...document.querySelectorAll('*')].flatMap(({ shadowRoot }) => shadowRoot ?? []);
  return roots.flatMap((root) => [...root.querySelectorAll(nested)].map(({ outerHTML }) => outerHTML));
}

describe('each story', () => {
  let browser, site, preview, pasted;
  before(async () => {
    [browser, site] = await Promise.all([launchChrome(), serve()]);
    preview = await openPreview(browser, site, NARROWEST);
    // In a window of its own, since a tab behind another draws no frames.
    pasted = await open(await browser.createBrowserContext(), 'about:blank');
  });
  after(async () => {
    site.close();
    await browser.close();
  });

  async function paste(code) {
    pasted.errors.length = 0;
    await pasted.goto(site.page(code));
    await pasted.waitForFunction(() => !document.querySelector(':not(:defined)'), { polling: 20 });
    const shown = await pasted.evaluate(connectAndFindErrors);
    return { shown, nested: await pasted.evaluate(findNestedShapes), thrown: [...pasted.errors] };
  }

  // Stories that differ only in their scene have the same code and the same controls.
  const results = new Map();

  for (const entry of entries.filter(({ type }) => type === 'story')) {
    it(`${entry.id} is accessible, follows its controls, and runs when pasted`, async () => {
      await show(preview, entry);
      assert.deepEqual(await violationsIn(preview, 'story-stage'), []);
      assert.equal(await preview.evaluate(() => document.documentElement.scrollWidth), NARROWEST);

      const code = await (await preview.waitForFunction(shownCode, { polling: 20 }, entry.id)).jsonValue();
      assert.match(code, /^<script type="module" src="node_modules\/ble-elements\/[^"]+"><\/script>\n</);
      assert.doesNotMatch(code, /story-/);
      const key = entry.title + code;
      if (!results.has(key)) {
        results.set(key, { ...(await paste(code)), dead: await preview.evaluate(findDeadControls) });
      }
      const { shown, ...faults } = results.get(key);
      if (entry.tags.includes('mistake')) assert.equal(shown.length, 1);
      else assert.deepEqual(shown, []);
      assert.deepEqual(
        { ...faults, errors: preview.errors },
        { nested: [], thrown: [], dead: [], errors: [] },
      );
    });
  }
});
