import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { before, describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { deviceTypes } from '../../drivers/devices/types.js';
import { elementsOf, readManifest } from '../../scripts/api/package.mjs';
import { chromeArgs, findChrome } from '../../scripts/chrome.mjs';
import { createConsumer, pack, run } from '../support/consumer.js';
import { launchChrome, ROOT, serve } from '../support/site.js';

const tags = elementsOf(readManifest()).map(({ tagName }) => tagName);
const types = [...deviceTypes().keys()];

describe('an app’s own tests, on the packed tarball', () => {
  let project;
  const write = (path, text) => writeFileSync(join(project, path), text);
  const tool = (name, ...args) => run(project, join(project, 'node_modules/.bin', name), ...args);

  before(async () => {
    project = await createConsumer([await pack(), '--engine-strict'], join(ROOT, 'test/runners'));
    write(
      'elements/derived.js',
      `export const tags = ${JSON.stringify(tags)}; export const types = ${JSON.stringify(types)};`,
    );
  });

  /** Both runners write this report. They have failed already if a test did, but not if one was left out. */
  function assertAllRan() {
    const report = JSON.parse(readFileSync(join(project, 'report.json'), 'utf8'));
    assert.ok(report.numPassedTests > tags.length + types.length);
    assert.equal(report.numPassedTests, report.numTotalTests);
  }

  for (const dom of ['jsdom', 'happy-dom']) {
    it(`mount every element in Vitest with ${dom}`, async () => {
      const reports = ['--reporter=default', '--reporter=json', '--outputFile=report.json'];
      await tool('vitest', 'run', '--globals', `--environment=${dom}`, ...reports, '--dir=elements');
      assertAllRan();
    });
  }

  for (const version of [29, 30]) {
    it(`mount every element in Jest ${version} with jsdom`, async () => {
      // Each version has a workspace, and finds its own environment from there.
      const resolve = createRequire(join(project, `jest-${version}/`)).resolve;
      const environment = resolve('jest-environment-jsdom');
      assert.match(
        readFileSync(resolve('jest-environment-jsdom/package.json'), 'utf8'),
        RegExp(`"version": "${version}`),
      );
      const options = [
        `--env=${environment}`,
        '--cacheDirectory=.cache',
        '--json',
        '--outputFile=report.json',
      ];
      await run(
        project,
        process.execPath,
        resolve('jest/bin/jest'),
        ...options,
        '--runTestsByPath',
        'elements/kit.spec.js',
      );
      assertAllRan();
    });
  }

  describe('run code that knows nothing of the kit, by the manual’s recipe for', () => {
    for (const environment of ['node', 'jsdom']) {
      it(`Vitest in ${environment}`, () =>
        tool('vitest', 'run', `--environment=${environment}`, 'recipes/vitest.spec.js'));
    }

    it('Playwright', async (test) => {
      const site = await serve(join(project, 'recipes'));
      test.after(site.close);
      const use = {
        baseURL: site.origin,
        launchOptions: { executablePath: await findChrome(), args: chromeArgs },
      };
      write(
        'playwright.config.js',
        `export default ${JSON.stringify({ testMatch: 'playwright.spec.js', timeout: 120_000, use })};`,
      );
      assert.match(await tool('playwright', 'test'), /1 passed/);
    });

    it('Puppeteer', async (test) => {
      const [browser, site] = await Promise.all([launchChrome(), serve(join(project, 'recipes'))]);
      test.after(() => browser.close());
      test.after(site.close);
      // The recipe reads the kit from the project that it runs in.
      process.chdir(project);
      test.after(() => process.chdir(ROOT));
      const { testPulse } = await import(pathToFileURL(join(project, 'recipes/puppeteer.js')).href);
      await testPulse(await browser.newPage(), site.origin);
    });
  });
});
