import assert from 'node:assert/strict';
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { createConsumer, pack, run, temporaryFolder } from '../support/consumer.js';
import { launchChrome, open, pressButton, ROOT, serve, waitForText } from '../support/site.js';

const snippet = /```html\n([^]*?)```/.exec(readFileSync(join(ROOT, 'README.md'), 'utf8'))[1];

/** A repository of the working tree as a commit would hold it: with no dist and no node_modules. */
async function cleanRepository() {
  const folder = temporaryFolder();
  const files = await run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0')) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(folder, file));
  }
  const author = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];
  await run(folder, 'git', 'init');
  await run(folder, 'git', 'add', '.');
  await run(folder, 'git', ...author, 'commit', '--quiet', '--message', 'Test');
  return `git+${pathToFileURL(folder)}`;
}

describe('installed outside the checkout', () => {
  let browser;
  before(async () => (browser = await launchChrome()));
  after(() => browser?.close());

  for (const [source, prepare] of Object.entries({ 'npm pack': pack, 'a git URL': cleanRepository })) {
    it(`from ${source}, it runs the README’s page`, async (test) => {
      const project = await createConsumer([await prepare()]);
      const list = (root) => readdirSync(join(root, 'dist'), { recursive: true }).sort();
      assert.deepEqual(list(join(project, 'node_modules/ble-elements')), list(ROOT));

      writeFileSync(join(project, 'index.html'), `<!doctype html>${snippet}`);
      const site = await serve(project);
      test.after(site.close);
      const page = await open(browser, `${site.origin}/index.html`);
      await pressButton(page, 'Connect');
      await waitForText(page, 'ble-connect', 'Disconnect');
      await waitForText(page, 'ble-battery', '82%');
      await pressButton(page, 'Red');
      await page.waitForFunction(
        () => document.querySelector('ble-device').simulator.devices[0].light.green === 0,
      );
      assert.deepEqual(page.errors, []);
    });
  }
});
