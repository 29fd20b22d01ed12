import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { deviceTypes } from '../../drivers/devices/types.js';
import { launchChrome, open, ROOT, serve, waitForText } from '../support/site.js';
import { BASE, entries, openPreview, show, violationsIn } from '../support/storybook.js';

const PHONE = 360;

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const filesIn = (folder, ending) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((file) => file.endsWith(ending))
    .map((file) => join(folder, file));

const pages = entries.filter(({ type }) => type === 'docs');
const entryOf = (id) => entries.find((entry) => entry.id === id);

/** In the page: what the tests need to know of it. */
async function describePage() {
  const all = (selector) => [...document.querySelectorAll(`.sbdocs-content ${selector}`)];
  await Promise.allSettled(all('img').map((image) => image.decode()));
  return {
    heading: all('h1')[0]?.textContent,
    text: document.querySelector('.sbdocs-content').textContent,
    anchors: all('[id]').map(({ id }) => id),
    links: all('a[href]').map((link) => link.getAttribute('href')),
    brokenImages: all('img').flatMap((image) => (image.naturalWidth ? [] : image.src)),
    focusableTags: all('.page *')
      .filter(({ shadowRoot }) => shadowRoot?.querySelector('button, input, select, [tabindex="0"]'))
      .map(({ localName }) => localName),
    width: document.documentElement.scrollWidth,
  };
}

describe('the built Storybook, at a sub-path', () => {
  let browser, site;
  before(async () => ([browser, site] = await Promise.all([launchChrome(), serve()])));
  after(async () => {
    site.close();
    await browser.close();
  });

  describe('its pages', () => {
    const seen = new Map();
    let preview;
    before(async () => (preview = await openPreview(browser, site, PHONE)));
    after(() => preview.close());

    for (const entry of pages) {
      it(`${entry.id} fits a phone, and has its pictures`, async () => {
        await show(preview, entry);
        const page = await preview.evaluate(describePage);
        seen.set(entry.id, page);
        assert.ok(page.heading);
        assert.deepEqual([...page.brokenImages, ...preview.errors], []);
        assert.equal(page.width, PHONE);
      });
    }

    it('include every page of the manual', () => {
      const headings = [...seen.values()].map(({ heading }) => heading);
      const headingOf = (file) => /^# (.+)/.exec(read(file))[1].replaceAll('`', '');
      assert.deepEqual(
        filesIn('docs', '.md').filter((file) => !headings.includes(headingOf(file))),
        [],
      );
    });

    it('link only to pages, anchors and files that are there', async () => {
      async function works(href, from) {
        if (URL.canParse(href)) return true;
        const url = new URL(href, site.origin + BASE);
        const id = href.startsWith('#') ? from : url.searchParams.get('path')?.replace('/docs/', '');
        if (!id) return (await fetch(url, { method: 'HEAD' })).ok;
        return seen.has(id) && (!url.hash || seen.get(id).anchors.includes(url.hash.slice(1)));
      }
      const broken = [];
      for (const [id, { links }] of seen) {
        for (const href of links) if (!(await works(href, id))) broken.push(`${id}: ${href}`);
      }
      assert.deepEqual(broken, []);
    });

    it('say of every element when to use it, what its keys do, and what its attributes are', () => {
      const { modules } = JSON.parse(read('dist/custom-elements.json'));
      const elements = modules.flatMap(({ declarations }) => declarations).filter(({ tagName }) => tagName);
      for (const { tagName, attributes } of elements) {
        const { text, focusableTags } =
          seen.get(pages.find(({ id }) => id.endsWith(`-${tagName}--docs`))?.id) ?? {};
        assert.match(text ?? '', /When to use it\s*Use .+Keyboard\s*(Tab|It has nothing)/s, tagName);
        assert.equal(text.includes('What they do'), focusableTags.includes(tagName), `${tagName}'s keys`);
        const api = text.slice(text.lastIndexOf('API'));
        for (const { name } of attributes) assert.ok(api.includes(name), `${tagName} ${name}`);
      }
    });

    it('have a story of every type of device', () => {
      const source = filesIn('stories', '.stories.ts').map(read).join('');
      assert.deepEqual(
        [...deviceTypes().keys()].filter((type) => !source.includes(`'${type}'`)),
        [],
      );
    });

    it('open a capture', async () => {
      await show(preview, entryOf('testing-open-a-capture--docs'));
      await preview.locator('button::-p-text(Try a sample)').click();
      await waitForText(preview, 'story-capture ble-connect', 'Disconnect');
      assert.deepEqual(await violationsIn(preview, 'story-capture'), []);
    });

    it('drop `simulate` from the story and its code for real Bluetooth', async () => {
      const setBluetooth = (bluetooth) =>
        preview.evaluate(
          (globals) => window.__STORYBOOK_ADDONS_CHANNEL__.emit('updateGlobals', { globals }),
          { bluetooth },
        );
      await show(preview, entryOf('devices-sensors-xiaomi--docs'));
      await preview.locator('button::-p-text(Show code)').click();
      await preview.waitForSelector('.sbdocs-preview pre::-p-text(type="xiaomi" simulate>)');
      await setBluetooth('real');
      await preview.waitForSelector('ble-device:not([simulate])');
      // Storybook has drawn the page afresh, with its code closed.
      await preview.locator('button::-p-text(Show code)').click();
      await preview.waitForSelector('.sbdocs-preview pre::-p-text(type="xiaomi">)');
      await setBluetooth('virtual');
      await preview.waitForSelector('story-panel');
    });

    it('cause a fault from the panel, and clear it', async () => {
      await show(preview, entryOf('testing-faults--faults'));
      await preview.locator('story-panel >>> label::-p-text(Out of range)').click();
      await waitForText(preview, '#storybook-root ble-connect', 'Reconnecting');
      await preview.locator('story-panel >>> button::-p-text(Clear all)').click();
      await preview.waitForSelector('story-panel >>> .linked');
      assert.equal(await preview.$('story-panel >>> input:checked'), null);
    });
  });

  it('opens on the introduction, with a live dashboard and links that lead to pages and anchors', async () => {
    const page = await open(browser, 'about:blank');
    await page.setViewport({ width: 1280, height: 800 });
    await page.goto(site.origin + BASE);
    const dashboard = await page.waitForFrame((frame) => frame.url().endsWith('dashboard.html'));
    await dashboard.waitForFunction(
      () => document.querySelector('ble-device')?.driver?.state.status === 'connected',
    );
    assert.match(await page.title(), /Introduction.* ble-elements$/);
    const sections = await page.$$eval('[data-nodetype=root]', (roots) => roots.map(({ id }) => id));
    assert.deepEqual(sections, ['start', 'guides', 'elements', 'devices', 'testing', 'reference']);

    const preview = dashboard.parentFrame();
    await preview.locator('a::-p-text(Get started)').click();
    await preview.waitForSelector('h1#getting-started');
    assert.equal(page.url(), `${site.origin}${BASE}?path=/docs/start-getting-started--docs`);

    await page.goto(`${site.origin}${BASE}?path=/docs/elements-elements--docs`);
    const manual = await page.waitForFrame(
      (frame) => frame.url().includes('elements-elements--docs') && frame.parentFrame(),
    );
    await manual.locator('a[href$="drivers--docs#freshness"]').click();
    await manual.waitForFunction(() => {
      const top = document.querySelector('#freshness')?.getBoundingClientRect().top;
      return scrollY > 0 && top > -1 && top < innerHeight;
    });
    assert.deepEqual(page.errors, []);
    await page.close();
  });

  it('asks for nothing outside its own folder', () => {
    assert.deepEqual(
      site.requests.filter((path) => !path.startsWith(BASE) && path !== '/favicon.ico'),
      [],
    );
  });
});
