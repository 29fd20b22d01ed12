import assert from 'node:assert/strict';
import { it } from 'node:test';
import { BUDGETS, measure } from '../../scripts/size.mjs';
import { ROOT } from '../support/site.js';

for (const { name, limit, source } of BUDGETS) {
  it(`${name}: at most ${limit} B`, async () => {
    const size = await measure(source, ROOT);
    assert.ok(size <= limit, `${size} B`);
  });
}
