// Rewrites the files that are made from the built package. With --check it changes nothing, and fails if one differs.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { readDeclarations } from './api/declarations.mjs';
import { inRoot, readManifest } from './api/package.mjs';
import { reference } from './api/reference.mjs';
import { snapshot } from './api/snapshot.mjs';
import { fillSnippets } from './api/snippets.mjs';

const read = (path) => (existsSync(inRoot(path)) ? readFileSync(inRoot(path), 'utf8') : '');
const markdown = async (text) =>
  format(text, { ...(await resolveConfig(inRoot('README.md'))), parser: 'markdown' });

const manifest = readManifest();
const declarations = readDeclarations();
const files = {
  'test/api-snapshot.txt': snapshot(manifest, declarations),
  'docs/api.md': await markdown(reference(manifest, declarations)),
  'docs/frameworks.md': await markdown(fillSnippets(read('docs/frameworks.md'))),
};

for (const [path, text] of Object.entries(files)) {
  if (text === read(path)) continue;
  if (process.argv.includes('--check')) {
    spawnSync('diff', ['-u', inRoot(path), '-'], { input: text, stdio: ['pipe', 'inherit', 'inherit'] });
    console.error(`${path} is out of date. If the change is meant, run "npm run generate" and commit it.`);
    process.exitCode = 1;
  } else {
    writeFileSync(inRoot(path), text);
    console.log(`Wrote ${path}`);
  }
}
