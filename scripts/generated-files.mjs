import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { format, getFileInfo, resolveConfig } from 'prettier';
import { inRoot } from './api/package.mjs';

/** The text of a file in the checkout, or '' if there is no such file. */
export function read(path) {
  if (!existsSync(inRoot(path))) return '';
  return readFileSync(inRoot(path), 'utf8').replaceAll('\r\n', '\n');
}

/** `text` as Prettier would have it at `path`. */
export async function formatted(path, text) {
  const filepath = inRoot(path);
  const { inferredParser } = await getFileInfo(filepath);
  if (!inferredParser) return text;
  return format(text, { ...(await resolveConfig(filepath)), filepath });
}

function describeFirstDifference(found, expected) {
  const foundLines = found.split('\n');
  const expectedLines = expected.split('\n');
  let index = 0;
  while (foundLines[index] === expectedLines[index]) index++;
  return `Line ${index + 1}:\n- ${foundLines[index] ?? ''}\n+ ${expectedLines[index] ?? ''}`;
}

/** Writes each file, given as text by path. With `--check` it writes nothing, and fails if one differs. */
export async function writeGenerated(files) {
  for (const [path, unformatted] of Object.entries(files)) {
    const text = await formatted(path, unformatted);
    if (text === read(path)) continue;
    if (process.argv.includes('--check')) {
      console.error(`${path} is out of date. If the change is meant, run "npm run generate" and commit it.`);
      console.error(describeFirstDifference(read(path), text));
      process.exitCode = 1;
    } else {
      writeFileSync(inRoot(path), text);
      console.log(`Wrote ${path}`);
    }
  }
}
