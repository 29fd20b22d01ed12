import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { before, describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { elementsOf, entries, pkg, readManifest } from '../../scripts/api/package.mjs';
import { tokensInUse } from '../../scripts/api/snapshot.mjs';
import { createConsumer, pack, run } from '../support/consumer.js';
import { ROOT } from '../support/site.js';

const manifest = readManifest();
const elements = elementsOf(manifest);
const tags = elements.map(({ tagName }) => tagName);
const names = (items = []) => items.map(({ name }) => name).sort();

describe('the packed tarball', () => {
  let tarball, project;
  const installed = (path) => join(project, 'node_modules', pkg.name, path);
  const read = (path) => readFileSync(installed(path), 'utf8');
  const tool = (name, ...args) => run(project, join(ROOT, 'node_modules/.bin', name), ...args);
  before(async () => (project = await createConsumer([(tarball = await pack()), 'typescript@~5.9.3'])));

  it('passes publint', () => tool('publint', '--strict', tarball));

  it('passes are-the-types-wrong', () =>
    tool('attw', '--profile', 'esm-only', tarball, '--exclude-entrypoints', 'placeholders.css'));

  describe('imports in plain Node, prints nothing and lets it exit', () => {
    const frameworks = ['react', 'vue', 'svelte'].map((name) => `${pkg.name}/types/${name}`);
    const all = [...entries.map(({ specifier }) => specifier), ...frameworks];
    for (const specifier of all) {
      it(specifier, async () => {
        const source = `console.error = console.warn = console.log; await import('${specifier}');`;
        assert.equal(await run(project, process.execPath, '--input-type=module', '--eval', source), '');
      });
    }
  });

  for (const command of Object.keys(pkg.bin)) {
    it(`runs the command ${command}`, async () => {
      assert.match(await run(project, join(project, 'node_modules/.bin', command), '--help'), /bridge/);
    });
  }

  /** Checks each entry point alone, with no @types configured, and every declaration file that it reaches. */
  function declarationFaults(ts) {
    const options = { strict: true, module: ts.ModuleKind.NodeNext, types: [], skipLibCheck: false };
    // The entry points share most of their files, so each is parsed once.
    const host = { ...ts.createCompilerHost(options), getCurrentDirectory: () => project };
    const { getSourceFile } = host;
    const parsed = new Map();
    host.getSourceFile = (name, ...rest) =>
      parsed.get(name) ?? parsed.set(name, getSourceFile(name, ...rest)).get(name);

    const checkedLibraries = new Set();
    const report = entries.map(({ specifier, types }) => {
      const program = ts.createProgram([installed(types)], options, host);
      const files = program.getSourceFiles().filter((file) => !program.isSourceFileDefaultLibrary(file));
      const ours = files.filter(({ fileName }) => fileName.startsWith(installed('dist')));
      assert.ok(ours.length, specifier);
      const libraries = files.filter((file) => !ours.includes(file) && !checkedLibraries.has(file));
      for (const file of libraries) checkedLibraries.add(file);
      const faults = [...ours, ...libraries].flatMap((file) => [
        ...program.getSyntacticDiagnostics(file),
        ...program.getSemanticDiagnostics(file),
      ]);
      return faults.length ? `${specifier}\n${ts.formatDiagnostics(faults, host)}` : '';
    });
    return report.join('');
  }

  for (const [version, folder] of Object.entries({ '5.9': () => project, '6': () => ROOT })) {
    it(`has declarations that pass on TypeScript ${version}, with skipLibCheck off`, () => {
      const ts = createRequire(join(folder(), 'package.json'))('typescript');
      assert.ok(ts.version.startsWith(`${version}.`), ts.version);
      assert.equal(declarationFaults(ts), '');
    });
  }

  describe('has a manifest that', () => {
    it('lists every element in the source', () => {
      const folders = readdirSync(join(ROOT, 'components'));
      assert.deepEqual(
        tags,
        folders.filter((tag) => existsSync(join(ROOT, 'components', tag, 'define.ts'))).sort(),
      );
    });

    it('names only modules that are in the package', () => {
      const paths = [...read(pkg.customElements).matchAll(/"(?:path|module)": "(.*)"/g)];
      assert.ok(paths.length > tags.length);
      for (const [, path] of paths) assert.ok(existsSync(installed(path)), path);
    });

    it('documents every token', () => {
      const documented = new Set(elements.flatMap(({ cssProperties }) => names(cssProperties)));
      assert.deepEqual([...documented].sort(), tokensInUse());
    });

    for (const element of elements) {
      const {
        tagName,
        name,
        members,
        attributes,
        events,
        slots = [],
        cssParts = [],
        cssStates = [],
      } = element;

      it(`agrees with the built <${tagName}>`, async () => {
        const definition = manifest.modules.find(({ exports }) =>
          exports.some((one) => one.kind === 'custom-element-definition' && one.name === tagName),
        );
        const module = await import(pathToFileURL(installed(definition.path)).href);
        const Class = customElements.get(tagName);
        assert.equal(module[name], Class);
        // These two are watched, and are not attributes of the kit's.
        const observed = Class.observedAttributes.filter((name) => name !== 'id' && name !== 'driver');
        assert.deepEqual(names(attributes), observed.toSorted());

        const reactive = [...Class.elementProperties];
        for (const [property, { state }] of reactive)
          assert.equal(names(members).includes(property), !state, property);
        for (const one of [...members, ...events, ...slots, ...cssParts, ...cssStates]) {
          assert.match(one.description ?? '', /^(?!.*@internal)./s, `Describe "${one.name}".`);
        }
        assert.ok(names(events).includes('ble-error'));
      });

      it(`has the events and parts that <${tagName}>’s own files use`, () => {
        const folder = join(ROOT, 'components', tagName);
        const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith('.ts'));
        const source = files.map((file) => readFileSync(join(folder, file), 'utf8')).join('\n');
        const missing = (pattern, listed) =>
          [...source.matchAll(pattern)]
            .flatMap(([, used]) => used.split(' '))
            .filter((used) => !names(listed).includes(used));
        assert.deepEqual(missing(/\bemit\(\s*[\w.#]+,\s*'([\w-]+)'/g, events), []);
        assert.deepEqual(missing(/\spart="([\w -]+)"/g, cssParts), []);
      });
    }
  });

  it('has framework and editor data for every element', () => {
    const types = ['react', 'vue', 'svelte'].map((name) => read(`dist/types/${name}.d.ts`));
    for (const tag of tags) for (const text of types) assert.ok(text.includes(`"${tag}":`), tag);
    const html = JSON.parse(read('dist/vscode.html-custom-data.json'));
    assert.deepEqual(names(html.tags), tags);
    const { attributes } = html.tags.find(({ name }) => name === 'probe-gauge');
    assert.deepEqual(names(attributes.find(({ name }) => name === 'unit').values), ['celsius', 'fahrenheit']);
    assert.deepEqual(names(JSON.parse(read('dist/vscode.css-custom-data.json')).properties), tokensInUse());
    assert.deepEqual(names(JSON.parse(read(pkg['web-types'])).contributions.html.elements), tags);
  });
});
