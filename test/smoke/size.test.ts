import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { measureDownload } from '../../scripts/download.mjs';
import { BUDGETS, measure, SCRIPT_BUDGETS } from '../../scripts/size.mjs';
import { launchChrome, ROOT } from '../support/site.js';

for (const { name, limit, source } of BUDGETS) {
  it(`${name}: at most ${limit} B`, async () => {
    const size = await measure(source, ROOT);
    assert.ok(size <= limit, `${size} B`);
  });
}

describe('by script tag', () => {
  let browser;
  before(async () => (browser = await launchChrome()));
  after(() => browser.close());

  for (const { name, limit, options } of SCRIPT_BUDGETS) {
    it(`${name}: at most ${limit} B`, async (t) => {
      const { size, files } = await measureDownload(browser, options);
      t.diagnostic(`${size} B in ${files.length} files`);
      assert.ok(size <= limit, `${size} B: ${JSON.stringify(files)}`);
    });
  }
});
