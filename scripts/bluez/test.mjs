// Runs test/bluez, or the files given, one at a time against the real bluetoothd.
import { spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { findChrome } from '../chrome.mjs';
import { prepareImage } from './image.mjs';

function run(program, ...args) {
  const { status } = spawnSync(program, args, { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

const changedAt = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

try {
  prepareImage();
  await findChrome();
} catch (error) {
  console.error(error.message);
  process.exit(1);
}

const sources = ['components', 'drivers'].flatMap((folder) =>
  readdirSync(folder, { recursive: true }).map((file) => join(folder, file)),
);
const builtAt = changedAt('dist/cdn/ble-elements.js');
if (['package.json', ...sources].some((file) => changedAt(file) > builtAt)) run('npm', 'run', 'build');

const args = process.argv.slice(2);
const everything = args.every((arg) => arg.startsWith('--')) ? ['test/bluez'] : [];
run(process.execPath, 'scripts/test-node.mjs', '--test-concurrency=1', ...args, ...everything);
