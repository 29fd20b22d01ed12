// Runs node:test on the *.test.ts files under the given folders. Node 20 takes no globs.
// `--bundle` bundles the files first, which saves about a second each. Other flags go to Node.
// `NAME=value` sets an environment variable, in any shell.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';

const args = [];
for (const arg of process.argv.slice(2)) {
  const [, name, value] = /^([A-Z_]+)=(.*)$/.exec(arg) ?? [];
  if (name) process.env[name] = value;
  else args.push(arg);
}
const flags = args.filter((arg) => arg.startsWith('--') && arg !== '--bundle');
const files = args
  .filter((arg) => !arg.startsWith('--'))
  .flatMap((path) =>
    path.endsWith('.ts') ? path : readdirSync(path, { recursive: true }).map((file) => join(path, file)),
  )
  .filter((file) => file.endsWith('.test.ts') && !file.includes('node_modules'))
  .sort();
if (!files.length) throw new Error(`No tests in ${args.join(', ')}`);

async function filesAndLoader() {
  if (!args.includes('--bundle')) return ['--import', 'tsx', ...files];
  const { bundleForNode } = await import('../test/support/bundle.mjs');
  return ['--enable-source-maps', ...(await bundleForNode(files))];
}

const node = ['--test', '--test-reporter=spec', '--test-timeout=900000', ...flags];
const { status } = spawnSync(process.execPath, [...node, ...(await filesAndLoader())], { stdio: 'inherit' });
process.exit(status ?? 1);
