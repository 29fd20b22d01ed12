// On Linux, noble's install script compiles a module that is empty, and so needs a compiler for nothing. To spare
// `npm install` that, the tests install noble themselves, with no scripts, into the checkout's cache.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const HERE = fileURLToPath(new URL('.', import.meta.url));
const CACHE = join(HERE, '../../.cache');

function install() {
  const lock = createHash('sha256').update(fs.readFileSync(join(HERE, 'package-lock.json')));
  const folder = join(CACHE, `noble-${lock.digest('hex').slice(0, 12)}`);
  if (fs.existsSync(folder)) return folder;
  fs.mkdirSync(CACHE, { recursive: true });
  // Installed aside and renamed, since several test files may start at once.
  const draft = fs.mkdtempSync(`${folder}-draft-`);
  try {
    for (const file of ['package.json', 'package-lock.json'])
      fs.copyFileSync(join(HERE, file), join(draft, file));
    execSync('npm ci --prefix . --ignore-scripts --prefer-offline --no-audit --no-fund', {
      cwd: draft,
      stdio: 'pipe',
    });
    fs.renameSync(draft, folder);
  } catch (error) {
    if (!fs.existsSync(folder)) throw error;
  } finally {
    fs.rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}

/** A `require` that finds `@stoprocent/noble`. */
export const requireNoble = createRequire(join(install(), 'package.json'));
