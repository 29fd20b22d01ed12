import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, it } from 'node:test';
import { run, temporaryFolder } from '../support/consumer.js';
import { ROOT } from '../support/site.js';

function check(files) {
  const tree = temporaryFolder();
  for (const [path, text] of Object.entries({ 'components/x.ts': '', 'drivers/x.ts': '', ...files })) {
    mkdirSync(dirname(join(tree, path)), { recursive: true });
    writeFileSync(join(tree, path), text);
  }
  return run(tree, process.execPath, join(ROOT, 'scripts/check-cycles.mjs'));
}

describe('the check for cycles', () => {
  it('finds one that a type import and a dynamic import make between different files', () =>
    assert.rejects(
      check({
        'drivers/a/one.ts': "import type { B } from '../b/deep/one.js';",
        'drivers/b/two.ts': "const load = () => import('../a/two.js');",
      }),
      /drivers\/a is in a cycle/,
    ));

  it('finds one between a folder and a file beside it', () =>
    assert.rejects(
      check({ 'drivers/a/one.ts': "import '../list.js';", 'drivers/list.ts': "export * from './a/two.js';" }),
      /drivers\/list\.ts imports drivers\/a\/two\.ts/,
    ));

  it('lets a list import a folder that imports another file beside it', async () => {
    const files = { 'drivers/a/one.ts': "import '../shared.js';", 'drivers/list.ts': "import './a/one.js';" };
    assert.equal(await check(files), '');
  });
});
