// Writes the files that are made from the declarations and the manifest in dist.
import { checkAgainstRelease, releasedLines } from './api/baseline.mjs';
import { readApi } from './api/declarations.mjs';
import { readManifest } from './api/package.mjs';
import { reference } from './api/reference.mjs';
import { snapshot } from './api/snapshot.mjs';
import { fillSnippets } from './api/snippets.mjs';
import { read, writeGenerated } from './generated-files.mjs';

const manifest = readManifest();
const declarations = readApi();
const api = snapshot(manifest, declarations, releasedLines());

await writeGenerated({
  'test/api-snapshot.txt': api,
  'docs/api.md': reference(manifest, declarations),
  'docs/frameworks.md': fillSnippets(read('docs/frameworks.md')),
  'docs/testing.md': fillSnippets(read('docs/testing.md')),
});

if (!checkAgainstRelease(api)) process.exitCode = 1;
