// Loading hundreds of TypeScript modules one by one costs most test files more than their tests do, so they are bundled.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Splitting keeps `import()` lazy, and ignoring `sideEffects` keeps every module that a test imports. */
const OPTIONS = { bundle: true, splitting: true, ignoreAnnotations: true, format: 'esm', sourcemap: true };

/** A module still finds the files beside its source, and plain JavaScript is loaded from where it is. */
const keepLocations = {
  name: 'keep-locations',
  setup(bundler) {
    bundler.onResolve({ filter: /^\..*\.mjs$/ }, ({ path, resolveDir }) => ({
      path: pathToFileURL(resolve(resolveDir, path)).href,
      external: true,
    }));
    bundler.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
      const source = await readFile(path, 'utf8');
      const url = JSON.stringify(pathToFileURL(path).href);
      return { contents: source.replace(/\bimport\.meta\.url\b/g, () => url), loader: 'ts' };
    });
  },
};

/** Bundles TypeScript files for Node, and gives the bundles' paths. They are deleted at exit. */
export async function bundleForNode(files) {
  // Inside the checkout, so that packages resolve.
  mkdirSync(join(ROOT, '.cache'), { recursive: true });
  const outdir = mkdtempSync(join(ROOT, '.cache', 'bundle-'));
  process.on('exit', () => rmSync(outdir, { recursive: true, force: true }));
  await build({
    ...OPTIONS,
    entryPoints: files,
    outbase: ROOT,
    outdir,
    platform: 'node',
    packages: 'external',
    plugins: [keepLocations],
  });
  return files.map((file) => join(outdir, relative(ROOT, resolve(file))).replace(/\.ts$/, '.js'));
}

/** Makes Web Test Runner serve each test file as a bundle, with its chunks and source maps beside it. */
export function bundlePlugin() {
  const served = new Map();
  return {
    name: 'bundle',
    async serve({ path }) {
      if (!path.endsWith('.test.ts')) return served.get(join(ROOT, path));
      const entry = join(ROOT, path);
      const { outputFiles } = await build({
        ...OPTIONS,
        entryPoints: [entry],
        outdir: dirname(entry),
        chunkNames: `${basename(entry, '.ts')}-[hash]`,
        conditions: ['development'],
        external: ['/__web-dev-server__*'],
        write: false,
      });
      for (const file of outputFiles) served.set(file.path, file.text);
      return { body: served.get(entry.replace(/\.ts$/, '.js')), type: 'js' };
    },
  };
}
