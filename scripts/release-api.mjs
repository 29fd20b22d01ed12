// Makes today's API the released one, provided that it still holds all of the last release.
import { writeFileSync } from 'node:fs';
import { ACCEPTED, checkAgainstRelease, RELEASED, releasedLines } from './api/baseline.mjs';
import { readApi } from './api/declarations.mjs';
import { inRoot, readManifest } from './api/package.mjs';
import { snapshot } from './api/snapshot.mjs';
import { read } from './generated-files.mjs';

const manifest = readManifest();
const declarations = readApi();
if (!checkAgainstRelease(snapshot(manifest, declarations, releasedLines()))) process.exit(1);

writeFileSync(inRoot(RELEASED), snapshot(manifest, declarations));
const [heading] = read(ACCEPTED).split('\n');
writeFileSync(inRoot(ACCEPTED), `${heading}\n`);
