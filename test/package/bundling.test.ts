import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { before, describe, it } from 'node:test';
import { build } from 'esbuild';
import { elementsOf, entries, pkg, readManifest } from '../../scripts/api/package.mjs';
import { createConsumer, pack, run } from '../support/consumer.js';

const tags = elementsOf(readManifest()).map(({ tagName }) => tagName);
const NODE_ONLY_ENTRY = /\/bluez$|\/server$/;
const NODE_ONLY_FILE = /\/(bluez|server|ws|dbus-native)\//;

describe('bundling the packed tarball for a browser', () => {
  let project;
  before(async () => (project = await createConsumer([await pack()])));
  const dist = () => join(project, 'node_modules', pkg.name, 'dist');

  /** `kept` is the files that have code in the bundle, and `reached` all that the bundler had to read. */
  async function bundle(contents, options = {}) {
    const { metafile, outputFiles } = await build({
      stdin: { contents, resolveDir: project },
      absWorkingDir: project,
      bundle: true,
      format: 'esm',
      metafile: true,
      write: false,
      logLevel: 'silent',
      ...options,
    });
    const [{ inputs }] = Object.values(metafile.outputs);
    const kept = Object.keys(inputs).filter((file) => inputs[file].bytesInOutput);
    const registered = kept
      .flatMap((file) => /components\/([^/]+)\/define\.js$/.exec(file)?.[1] ?? [])
      .sort();
    return { kept, registered, reached: Object.keys(metafile.inputs), text: outputFiles[0].text };
  }

  it('keeps every registration for the main entry point', async () => {
    assert.deepEqual((await bundle(`import '${pkg.name}';`)).registered, tags);
  });

  for (const tag of tags) {
    it(`keeps one registration for ${tag}`, async () => {
      assert.deepEqual((await bundle(`import '${pkg.name}/${tag}';`)).registered, [tag]);
    });
  }

  for (const { specifier } of entries) {
    if (NODE_ONLY_ENTRY.test(specifier)) continue;

    it(`reaches no Node code from ${specifier}`, async () => {
      // esbuild refuses Node's own modules in a browser bundle.
      const { reached } = await bundle(`export * from '${specifier}';`);
      assert.deepEqual(
        reached.filter((file) => NODE_ONLY_FILE.test(file)),
        [],
      );
    });

    if (specifier === pkg.name || tags.includes(specifier.slice(pkg.name.length + 1))) continue;

    it(`keeps nothing of ${specifier} if nothing is used`, async () => {
      assert.equal((await bundle(`import '${specifier}';`)).text, '');
    });
  }

  it('keeps no Lit, simulator or other device with one driver', async () => {
    const { kept } = await bundle(`export { CandleDriver } from '${pkg.name}/drivers';`);
    assert.deepEqual(
      kept.filter((file) => !/drivers\/(index|core\/|devices\/(candle|common)\/(?!virtual))/.test(file)),
      [],
    );
  });

  it('lists in sideEffects exactly the modules that register a tag or touch a global', async () => {
    const patterns = pkg.sideEffects.map((glob) => new RegExp(`^${glob.replaceAll('*', '[^/]*')}$`));
    const { reached } = await bundle(
      entries
        .filter(({ specifier }) => !NODE_ONLY_ENTRY.test(specifier))
        .map(({ specifier }, index) => `export * as entry${index} from '${specifier}';`)
        .join(''),
    );
    const prefix = `node_modules/${pkg.name}/`;
    const modules = reached.filter((file) => file.startsWith(prefix));
    const isListed = (file) => patterns.some((pattern) => pattern.test(file.replace(prefix, './')));
    const effects = await run(
      project,
      process.execPath,
      '--input-type=module',
      '--eval',
      `
      await import('lit');
      const globals = Reflect.ownKeys(globalThis);
      const defined = [];
      customElements.define = (tag) => defined.push(tag);
      for (const file of ${JSON.stringify(modules.filter((file) => !isListed(file)))}) await import('./' + file);
      console.log(JSON.stringify([...defined, ...Reflect.ownKeys(globalThis).filter((key) => !globals.includes(key))]));`,
    );
    assert.deepEqual(JSON.parse(effects), []);
    for (const file of modules.filter(isListed)) {
      assert.notDeepEqual((await bundle(`import './${file}';`)).registered, [], file);
    }
  });

  it('has a script-tag build with no bare import and no Node code', async () => {
    for (const file of readdirSync(join(dist(), 'cdn')).filter((name) => name.endsWith('.js'))) {
      const { reached } = await bundle(`export * from '${pkg.name}/dist/cdn/${file}';`);
      assert.deepEqual(
        reached.filter((one) => !/^<stdin>$|\/dist\/cdn\//.test(one)),
        [],
      );
      assert.doesNotMatch(
        readFileSync(join(dist(), 'cdn', file), 'utf8'),
        /["'`]node:|org\.bluez|Sec-WebSocket/i,
        file,
      );
    }
  });
});
