import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { ROOT } from '../support/site.js';

/** Gives the folder of a built checkout: the one that is named, or a git revision built in a temporary one. */
export function findBuild(name) {
  if (existsSync(join(name, 'dist'))) return resolve(name);
  if (existsSync(name)) throw new Error(`${name} has no dist folder. Run "npm install" there.`);
  const folder = mkdtempSync(join(tmpdir(), 'ble-elements-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  const run = (cwd, program, ...args) =>
    execFileSync(program, args, { cwd, stdio: ['ignore', 'ignore', 'inherit'] });
  run(ROOT, 'git', 'archive', '--output', join(folder, 'source.tar'), name);
  run(folder, 'tar', '-xf', 'source.tar');
  run(folder, 'npm', 'ci', '--ignore-scripts', '--silent');
  run(folder, 'npm', 'run', 'build', '--silent');
  return folder;
}

/** An esbuild plugin that takes a page's imports of `dist` from this checkout. */
export const importsFrom = (root) => ({
  name: 'imports-from',
  setup(build) {
    if (root === ROOT) return;
    build.onResolve({ filter: /^\.\.\/\.\.\/dist\// }, ({ path }) => ({
      path: join(root, 'test/bench', path),
    }));
  },
});
