// Measures what a page loads up front: esbuild (bundle, minify, split, es2022) on the built package, then gzip level 9.
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import puppeteer from 'puppeteer-core';
import { chromeArgs, findChrome } from './chrome.mjs';
import { measureDownload } from './download.mjs';

const HEADLINE_TAGS = ['ble-connect', 'ble-battery', 'candle-color-picker', 'robot-pad', 'probe-gauge'];

export const BUDGETS = [
  {
    name: '`CandleDriver` alone',
    limit: 10_500,
    source: "export { CandleDriver } from 'ble-elements/drivers';",
  },
  {
    name: 'The five headline elements, their three drivers and Lit',
    limit: 46_500,
    source: `${HEADLINE_TAGS.map((tag) => `import 'ble-elements/${tag}';`).join('')}
      export { CandleDriver, GrillDriver, RobotDriver } from 'ble-elements/drivers';`,
  },
];

/** All that the README's page fetches by script tag. `options` are those of `measureDownload`. */
export const SCRIPT_BUDGETS = [
  { name: 'The README’s page with `auto.js`', limit: 44_500, options: {} },
  { name: 'The README’s page with `auto.js` and `simulate`', limit: 61_500, options: { simulate: true } },
  { name: 'The README’s page with `ble-elements.js`', limit: 93_500, options: { script: 'ble-elements.js' } },
];

/**
 * The files that `source` loads up front, each with its gzipped size and its modules. Imports resolve from
 * `directory`. What is behind a dynamic `import()` is left out, but not the chunks that it forces apart.
 */
export async function upFront(source, directory = process.cwd()) {
  const { outputFiles, metafile } = await build({
    stdin: { contents: source, resolveDir: directory },
    absWorkingDir: directory,
    bundle: true,
    minify: true,
    splitting: true,
    format: 'esm',
    target: 'es2022',
    outdir: 'out',
    metafile: true,
    write: false,
  });
  const loaded = new Set(['out/stdin.js']);
  for (const file of loaded) {
    for (const { kind, path } of metafile.outputs[file].imports)
      if (kind === 'import-statement') loaded.add(path);
  }
  return [...loaded].map((file) => {
    const { contents } = outputFiles.find(({ path }) => path === resolve(directory, file));
    return {
      size: gzipSync(contents, { level: 9 }).length,
      modules: Object.keys(metafile.outputs[file].inputs),
    };
  });
}

export const measure = async (...args) =>
  (await upFront(...args)).reduce((total, { size }) => total + size, 0);

function report({ name, limit }, size) {
  console.log(`${name}: ${size} B of ${limit}`);
  if (size > limit) process.exitCode = 1;
}

async function reportBudgets() {
  for (const budget of BUDGETS) report(budget, await measure(budget.source));
  const browser = await puppeteer.launch({ executablePath: await findChrome(), args: chromeArgs });
  try {
    for (const budget of SCRIPT_BUDGETS)
      report(budget, (await measureDownload(browser, budget.options)).size);
  } finally {
    await browser.close();
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [source] = process.argv.slice(2);
  if (source) console.log(await measure(source));
  else await reportBudgets();
}
