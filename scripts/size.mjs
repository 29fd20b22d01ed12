// Measures what a page loads up front: esbuild (bundle, minify, es2022) on the built package, then gzip level 9.
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

const HEADLINE_TAGS = ['ble-connect', 'ble-battery', 'candle-color-picker', 'robot-pad', 'probe-gauge'];

export const BUDGETS = [
  {
    name: '`CandleDriver` alone',
    limit: 6500,
    source: "export { CandleDriver } from 'ble-elements/drivers';",
  },
  {
    name: 'The five headline elements, their three drivers and Lit',
    limit: 30_000,
    source: `${HEADLINE_TAGS.map((tag) => `import 'ble-elements/${tag}';`).join('')}
      export { CandleDriver, GrillDriver, RobotDriver } from 'ble-elements/drivers';`,
  },
];

/** What is behind a dynamic `import()` is left out, since it loads later or never. */
const onDemand = {
  name: 'on-demand',
  setup: (esbuild) =>
    esbuild.onResolve({ filter: /./ }, ({ kind, path }) =>
      kind === 'dynamic-import' ? { path, external: true } : null,
    ),
};

/** The gzipped size of `source`, with imports resolved from `directory`. */
export async function measure(source, directory = process.cwd()) {
  const { outputFiles } = await build({
    stdin: { contents: source, resolveDir: directory },
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    write: false,
    plugins: [onDemand],
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [source] = process.argv.slice(2);
  if (source) console.log(await measure(source));
  for (const { name, limit, source: budgeted } of source ? [] : BUDGETS) {
    const size = await measure(budgeted);
    console.log(`${name}: ${size} B of ${limit}`);
    if (size > limit) process.exitCode = 1;
  }
}
