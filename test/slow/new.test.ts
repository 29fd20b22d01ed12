import assert from 'node:assert/strict';
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { before, describe, it } from 'node:test';
import { run, temporaryFolder } from '../support/consumer.js';
import { ROOT } from '../support/site.js';

const NOT_COPIED = ['.git', '.cache', 'node_modules', 'dist', 'coverage', 'storybook-static'];

const NEW_SOURCE = ['components/ble-compass', 'drivers/devices/smart-kettle'];
const NEW_FILES = [
  ...NEW_SOURCE,
  'stories/elements/ble-compass.stories.ts',
  'stories/devices/smart-kettle.stories.ts',
  'test/components/ble-compass.test.ts',
  'test/components/samples/ble-compass.ts',
  'test/drivers/devices/smart-kettle.test.ts',
];

describe('npm run new, in a copy of the checkout', () => {
  const copy = temporaryFolder();
  const npm = (...args) => run(copy, 'npm', ...args);
  const create = (...args) => run(copy, process.execPath, 'scripts/new.mjs', ...args);

  before(async () => {
    cpSync(ROOT, copy, { recursive: true, filter: (path) => !NOT_COPIED.includes(basename(path)) });
    for (const shared of ['node_modules', '.cache'].filter((name) => existsSync(join(ROOT, name)))) {
      symlinkSync(join(ROOT, shared), join(copy, shared), 'junction');
    }
    await npm('run', 'new', 'element', 'ble-compass');
    await npm('run', 'new', 'device', 'smart-kettle');
  });

  it('writes a device that passes its tests', async () => {
    const printed = await run(copy, process.execPath, 'scripts/test-node.mjs', NEW_FILES.at(-1));
    assert.match(printed, /✔ follows the temperature/);
  });

  it('writes an element that passes its tests and the contract', async () => {
    assert.match(await npm('run', 'test:elements', '--', 'ble-compass'), /\d\d passed, 0 failed/);
  });

  it('writes code that passes the type check, the linter and the formatter', async () => {
    await npm('run', 'typecheck');
    await npm('exec', '--no', '--', 'eslint', ...NEW_FILES);
    await npm('exec', '--no', '--', 'prettier', '--check', ...NEW_FILES);
  });

  it('builds a package that has both', async () => {
    await npm('run', 'build');
    const source = `
      import { BleCompass } from 'ble-elements/ble-compass';
      import { SmartKettleDriver } from 'ble-elements/drivers';
      import { VirtualSmartKettle } from 'ble-elements/virtual';
      console.log(BleCompass.name, SmartKettleDriver.name, VirtualSmartKettle.name);`;
    const printed = await run(copy, process.execPath, '--input-type=module', '--eval', source);
    assert.equal(printed.trim(), 'BleCompass SmartKettleDriver VirtualSmartKettle');
    assert.match(
      await run(copy, process.execPath, 'dist/drivers/cli/main.js', 'emulate', '-h'),
      /smart-kettle/,
    );
  });

  it('lists both in the manual, and keeps the new strings optional for translators', () => {
    const read = (path) => readFileSync(join(copy, path), 'utf8');
    assert.match(read('README.md'), /docs\/devices\/smart-kettle\.md/);
    assert.match(read('docs/elements.md'), /elements\/ble-compass\.md/);
    assert.match(read('components/i18n/catalogue.ts'), /bleCompass\?: {\s+charge\?: string/);
  });

  for (const [args, advice] of [
    [[], /Usage/],
    [['widget', 'a-b'], /Usage/],
    [['element', 'compass'], /at least one hyphen/],
    [['element', 'font-face'], /HTML reserves/],
    [['element', 'ble-battery'], /components\/ble-battery exists/],
    [['element', 'driver-element'], /DriverElement exists/],
    [['device', '../kettle'], /lower-case words/],
    [['device', 'common'], /drivers\/devices\/common exists/],
    [['device', 'radio'], /VirtualRadio exists/],
  ]) {
    it(`refuses "${args.join(' ')}" and writes nothing`, async () => {
      const folders = () =>
        ['components', 'drivers/devices'].flatMap((path) => readdirSync(join(copy, path)));
      const before = folders();
      await assert.rejects(create(...args), advice);
      assert.deepEqual(folders(), before);
    });
  }
});
