import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { build } from 'esbuild';
import { AUTO_TAG, launchChrome, open, ROOT, SCRIPT_TAG, serve } from '../support/site.js';

/** Their examples need a bridge, a bluetoothd, a stand-in or a framework, and run in those suites. */
const TESTED_ELSEWHERE = [
  'bluez.md',
  'bridge.md',
  'capacitor.md',
  'noble.md',
  'command-line.md',
  'frameworks.md',
];

const filesIn = (folder, ending) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((file) => file.endsWith(ending))
    .map((file) => join(folder, file));

const pages = ['README.md', ...filesIn('docs', '.md')];
const read = (file) => readFileSync(join(ROOT, file), 'utf8');

const runInNode = (code) =>
  new Promise((resolve, reject) => {
    const done = (error) => (error ? reject(error) : resolve());
    execFile(process.execPath, ['--input-type=module'], { cwd: ROOT, timeout: 60_000 }, done).stdin.end(code);
  });

describe('the docs and examples', () => {
  let browser, site;
  before(async () => ([browser, site] = await Promise.all([launchChrome(), serve()])));
  after(async () => {
    site.close();
    await browser.close();
  });

  /** Connects every simulated device on the page, and finds nothing wrong. */
  async function check(url) {
    const page = await open(browser, url);
    await page.waitForFunction(() => !document.querySelector(':not(:defined)'));
    const problems = await page.evaluate(async () => {
      const elements = [...document.querySelectorAll('*')].filter(({ localName }) => localName.includes('-'));
      await Promise.all(elements.map((element) => element.updateComplete));
      for (const device of document.querySelectorAll('ble-device[simulate]')) await device.driver.connect();
      await Promise.all(elements.map((element) => element.updateComplete));
      return elements
        .filter(
          (element) => element.closest('[simulate]') && element.shadowRoot.querySelector('[part=error]'),
        )
        .map((element) => `${element.localName}: ${element.shadowRoot.textContent}`);
    });
    assert.deepEqual([...problems, ...page.errors], []);
    await page.close();
  }

  async function pageWith(html, code) {
    if (!code) return site.page(/(auto|ble-elements)\.js/.test(html) ? html : AUTO_TAG + html);
    const { outputFiles } = await build({
      stdin: { contents: code, resolveDir: ROOT },
      bundle: true,
      format: 'esm',
      write: false,
    });
    const prelude = code.includes('ble-elements') ? '' : SCRIPT_TAG;
    return site.page(`${prelude}${html}<script type="module">${outputFiles[0].text}</script>`);
  }

  for (const file of pages) {
    if (TESTED_ELSEWHERE.some((name) => file.endsWith(name))) continue;

    // A block that is copied from a test's file runs as that test.
    const text = read(file).replace(/<!-- from \S+ -->\s+```[^]*?```/g, '');
    const blocks = [...text.matchAll(/^```(html|js)\n([^]*?)^```/gm)].map(([, kind, code]) => ({
      kind,
      code,
    }));
    const usesPage = (block) => block?.kind === 'js' && block.code.includes('document');
    blocks.forEach((block, at) => {
      if (block.kind === 'html' && usesPage(blocks[at + 1])) return;
      it(`${file}: example ${at + 1} runs`, async () => {
        if (block.kind === 'html') await check(await pageWith(block.code));
        else if (!usesPage(block)) await runInNode(block.code);
        else
          await check(
            await pageWith(blocks.slice(0, at).findLast(({ kind }) => kind === 'html').code, block.code),
          );
      });
    });
  }

  for (const file of filesIn('stories/examples', '.html'))
    it(`${file} runs`, () => check(`${site.origin}/${file}`));
});
