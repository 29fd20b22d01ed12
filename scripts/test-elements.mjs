// Runs the element tests in a browser: all of them, or the test files and the contract of the tags that are named.
// Usage: npm run test:elements -- [tag ...] [--firefox] [flags of web-test-runner, as --watch]
import { existsSync, readdirSync } from 'node:fs';
import { startTestRunner } from '@web/test-runner';
import { sampleTags } from '../test/support/samples-plugin.mjs';

const FOLDER = 'test/components';

const args = process.argv.slice(2);
const firstFlag = args.findIndex((arg) => arg.startsWith('--'));
const names = firstFlag === -1 ? args : args.slice(0, firstFlag);
const flags = args.slice(names.length);

const hasOwnTests = (name) => existsSync(`components/${name}`) && existsSync(`${FOLDER}/${name}.test.ts`);

/** `ble-chart` has ble-chart-history.test.ts too, but ble-device-info.test.ts is not `ble-device`'s. */
function testFilesOf(name) {
  const files = readdirSync(FOLDER)
    .filter((file) => file.endsWith('.test.ts'))
    .map((file) => file.slice(0, -'.test.ts'.length))
    .filter((stem) => stem === name || (stem.startsWith(`${name}-`) && !hasOwnTests(stem)))
    .map((stem) => `${FOLDER}/${stem}.test.ts`);
  if (sampleTags().includes(name)) files.push(`${FOLDER}/contract.test.ts`);
  if (files.length === 0) {
    console.error(`No tests for "${name}" in ${FOLDER}. Name a tag, such as ble-battery.`);
    process.exit(1);
  }
  return files;
}

const files = new Set(names.flatMap(testFilesOf));
const tags = names.filter((name) => sampleTags().includes(name));
if (tags.length > 0) process.env.CONTRACT_TAGS = tags.join();
if (flags.includes('--firefox')) process.env.BROWSER_UNDER_TEST = 'firefox';

await startTestRunner({ argv: [...files, ...flags.filter((flag) => flag !== '--firefox')] });
