import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { join } from 'node:path';
import { before, describe, it } from 'node:test';
import { pack, run, temporaryFolder } from '../support/consumer.js';
import { ROOT } from '../support/site.js';

/** Text that survives minifying. The first comes after templates that the build has shortened. */
const LANDMARKS = [
  { source: 'components/ble-battery/ble-battery.ts', built: '"2 3"', written: "'2 3'" },
  {
    source: 'components/ble-connect/messages.ts',
    built: '"Show all devices"',
    written: "'Show all devices'",
  },
  { source: 'drivers/standard/glucose.ts', built: '"capillary-blood"', written: "'capillary-blood'" },
];

describe('the source maps in the packed tarball', () => {
  const folder = temporaryFolder();
  const read = (path) => readFileSync(join(folder, 'package', path), 'utf8');
  before(async () => run(folder, 'tar', '-xzf', await pack()));

  /** The file and the line that the first `text` in a built file comes from, by its map alone. */
  function originOf(path, text) {
    const code = read(path);
    const payload = JSON.parse(read(join(path, '..', /sourceMappingURL=(.*)\s*$/.exec(code)[1])));
    const above = code.slice(0, code.indexOf(text)).split('\n');
    const entry = new SourceMap(payload).findEntry(above.length - 1, above.at(-1).length);
    const content = payload.sourcesContent[payload.sources.indexOf(entry.originalSource)];
    return { content, line: content.split('\n')[entry.originalLine] };
  }

  function scriptTagFileWith(text) {
    const files = readdirSync(join(folder, 'package/dist/cdn')).map((file) => `dist/cdn/${file}`);
    return files.find((path) => path.endsWith('.js') && read(path).includes(text));
  }

  for (const { source, built, written } of LANDMARKS) {
    for (const [build, find] of [
      ['its module', () => `dist/${source.replace(/ts$/, 'js')}`],
      ['the script-tag build', () => scriptTagFileWith(built)],
    ]) {
      it(`lead from ${build} to the line of ${written} in ${source}`, () => {
        const { content, line } = originOf(find(), built);
        assert.equal(content, readFileSync(join(ROOT, source), 'utf8'));
        assert.ok(line.includes(written), line);
      });
    }
  }
});
