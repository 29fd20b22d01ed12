import { readFileSync } from 'node:fs';
import minifyLiterals from '@lit-labs/rollup-plugin-minify-html-literals';
import resolve from '@rollup/plugin-node-resolve';
import terser from '@rollup/plugin-terser';
import { defineConfig } from 'rollup';
import esbuild from 'rollup-plugin-esbuild';
import { declareChunks, groupChunks, recordChunks, tagModules } from './scripts/build/auto-chunks.mjs';
import { emitStylesheet } from './scripts/build/emit-stylesheet.mjs';
import { loadSourceMaps } from './scripts/build/load-source-maps.mjs';
import { minifyStyles } from './scripts/build/minify-styles.mjs';

const pkg = JSON.parse(readFileSync('package.json', 'utf8'));
const dependencies = Object.keys(pkg.dependencies);

const sourceOf = (built) => built.replace(/^(\.\/)?dist\//, '').replace(/\.js$/, '.ts');
const entries = [...Object.values(pkg.exports).map((entry) => entry.default), ...Object.values(pkg.bin ?? {})]
  .filter((path) => path && !path.includes('*'))
  .map(sourceOf);

/** Many chunks come from a `view.js` or a `virtual.js`, so those take their folder's name too. */
function chunkFileNames({ name, facadeModuleId }) {
  const folder = /^(view|virtual)$/.test(name) && facadeModuleId?.split(/[\\/]/).at(-2);
  return `${folder ? `${folder}-` : ''}[name]-[hash].js`;
}

/** A bundle for a page with no bundler. It is made from the built modules, with the dependencies inside. */
const bundlePlugins = ({ module = true } = {}) => [
  loadSourceMaps(),
  resolve({ browser: true }),
  terser({ ecma: 2020, module, maxWorkers: 1 }),
];

export default defineConfig([
  // One output file for each source file, so that a bundler can drop whatever a page does not use.
  // Only the templates are minified. The maps hold the source, which is not otherwise in the package.
  {
    input: [...entries, 'components/cdn/auto.ts', 'components/cdn/whole.ts'],
    external: (id) =>
      id.startsWith('node:') || dependencies.some((name) => id === name || id.startsWith(`${name}/`)),
    treeshake: { moduleSideEffects: (id) => /components[\\/](.+[\\/]define|index)\.ts$/.test(id) },
    plugins: [
      esbuild({ target: 'es2022' }),
      minifyStyles(),
      minifyLiterals({
        include: 'components/**',
        // In an svg`` template, a shape that lost its closing slash would swallow the next one.
        options: { shouldMinifyCSS: () => false, minifyOptions: { keepClosingSlash: true } },
      }),
    ],
    output: { dir: 'dist', preserveModules: true, preserveModulesRoot: '.', sourcemap: true },
  },
  {
    input: { 'ble-elements': 'dist/components/cdn/whole.js' },
    preserveEntrySignatures: 'allow-extension',
    plugins: bundlePlugins(),
    output: { dir: 'dist/cdn', chunkFileNames, sourcemap: true },
  },
  // What the loader fetches. It shares no chunk with the whole script, which would then be split as finely.
  {
    input: tagModules,
    preserveEntrySignatures: false,
    plugins: [...bundlePlugins(), recordChunks()],
    output: {
      dir: 'dist/cdn',
      entryFileNames: 'auto-[hash].js',
      chunkFileNames: 'auto-[hash].js',
      manualChunks: groupChunks,
      onlyExplicitManualChunks: true,
      sourcemap: true,
    },
  },
  {
    input: 'dist/components/cdn/auto.js',
    plugins: [...bundlePlugins(), emitStylesheet('components/styles/placeholders.css')],
    output: { dir: 'dist/cdn', intro: declareChunks, sourcemap: true },
  },
  // These two share a chunk with each other but none with the elements, whose script would then wait for it.
  {
    input: { drivers: 'dist/drivers/index.js', virtual: 'dist/drivers/virtual.js' },
    plugins: bundlePlugins(),
    output: { dir: 'dist/cdn', chunkFileNames: 'drivers-[hash].js', sourcemap: true },
  },
  {
    input: 'dist/drivers/virtual.js',
    plugins: bundlePlugins({ module: false }),
    output: {
      file: 'dist/cdn/virtual.global.js',
      format: 'iife',
      name: 'bleElements',
      // Test tools run an init script inside a function, where its `var` is no global.
      footer: 'globalThis.bleElements = bleElements;',
      sourcemap: true,
    },
  },
]);
