// Runs node:test on the *.test.ts files under the given folders. Node 20 takes no globs.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';

const args = process.argv.slice(2);
const flags = args.filter((arg) => arg.startsWith('--'));
const files = args
  .filter((arg) => !flags.includes(arg))
  .flatMap((path) =>
    path.endsWith('.ts') ? path : readdirSync(path, { recursive: true }).map((file) => join(path, file)),
  )
  .filter((file) => file.endsWith('.test.ts') && !file.includes('node_modules'))
  .sort();
if (!files.length) throw new Error(`No tests in ${args.join(', ')}`);

const node = ['--import', 'tsx', '--test', '--test-reporter=spec', '--test-timeout=900000'];
process.exit(spawnSync(process.execPath, [...node, ...flags, ...files], { stdio: 'inherit' }).status ?? 1);
