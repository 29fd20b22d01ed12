import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, delimiter, join } from 'node:path';
import { ROOT } from './site.js';

/** `npm run` lends a script the checkout's tools and settings, which a user's project does not have. */
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_|NODE_TEST)/.test(name))),
  PATH: process.env.PATH.split(delimiter)
    .filter((directory) => !directory.includes(join('node_modules', '.bin')))
    .join(delimiter),
  NO_COLOR: '1',
};

/** Runs a program and gives what it printed. If it fails, that is in the error's message. */
export const run = (cwd, program, ...args) =>
  new Promise((resolve, reject) =>
    execFile(program, args, { cwd, env }, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    ),
  );

/** A folder outside the checkout, so that nothing resolves to the checkout's node_modules. It goes at exit. */
export function temporaryFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'ble-elements-')));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Packs what `npm run build` left, and gives the tarball's path. */
export async function pack() {
  if (!existsSync(join(ROOT, 'dist/custom-elements.json'))) throw new Error('Run "npm run build" first.');
  const folder = temporaryFolder();
  const printed = await run(ROOT, 'npm', 'pack', '--ignore-scripts', '--pack-destination', folder);
  return join(folder, printed.trim().split('\n').at(-1));
}

/** Makes a user's project, empty or a copy of `template`, installs `packages` in it, and gives its folder. */
export async function createConsumer(packages, template?) {
  const folder = temporaryFolder();
  if (template)
    cpSync(template, folder, { recursive: true, filter: (path) => basename(path) !== 'node_modules' });
  else writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...packages);
  return folder;
}
