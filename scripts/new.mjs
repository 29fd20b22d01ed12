// Writes a working element or device from scripts/templates, then generates the lists.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { inRoot } from './api/package.mjs';
import { formatted, read } from './generated-files.mjs';
import { camelCase, pascalCase } from './lists/names.mjs';

const KINDS = new Map([
  [
    'element',
    {
      parent: 'components',
      pattern: /^[a-z][a-z\d]*(-[a-z\d]+)+$/,
      rule: 'lower-case words with at least one hyphen, such as ble-compass',
    },
  ],
  [
    'device',
    {
      parent: 'drivers/devices',
      pattern: /^[a-z][a-z\d]*(-[a-z\d]+)*$/,
      rule: 'lower-case words joined by hyphens, such as smart-kettle',
    },
  ],
]);

/** HTML refuses these as the names of custom elements. */
const RESERVED_TAGS = /^(annotation-xml|color-profile|font-face(-(src|uri|format|name))?|missing-glyph)$/;

function refuse(message) {
  console.error(message);
  process.exit(1);
}

/** The template's files as `{ path, text }`, still with its placeholders. */
function readTemplate(kind) {
  const folder = `scripts/templates/${kind}`;
  return readdirSync(inRoot(folder), { recursive: true })
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => statSync(inRoot(join(folder, path))).isFile())
    .map((path) => ({ path, text: read(`${folder}/${path}`) }));
}

/** Puts the name in place of `my-element`, `myElement` and `MyElement`, or of the same for a device. */
function fillIn(text, kind, name) {
  const placeholder = `my-${kind}`;
  const spellings = {
    [placeholder]: name,
    [camelCase(placeholder)]: camelCase(name),
    [pascalCase(placeholder)]: pascalCase(name),
  };
  return text.replace(new RegExp(Object.keys(spellings).join('|'), 'g'), (found) => spellings[found]);
}

/** A class or an interface of the new files whose name the package exports or the files import already. */
function findTakenName(files) {
  const source = files.map(({ text }) => text).join('\n');
  const declared = source.match(/(?<=export (class|interface) )\w+/g);
  const exported = read('test/api-snapshot.txt').match(/(?<= exports \w+ )\w+$/gm);
  const extended = source.match(/(?<= extends )\w+/g);
  return declared.find((name) => exported.includes(name) || extended.includes(name));
}

const [kind, name, ...extra] = process.argv.slice(2);
if (!KINDS.has(kind) || !name || extra.length) {
  refuse('Usage: npm run new element NAME, or npm run new device NAME');
}
const { parent, pattern, rule } = KINDS.get(kind);
if (!pattern.test(name)) refuse(`"${name}" cannot name the ${kind}. Use ${rule}.`);
if (kind === 'element' && RESERVED_TAGS.test(name)) refuse(`HTML reserves "${name}". Choose another name.`);

const files = readTemplate(kind).map(({ path, text }) => ({
  path: fillIn(path, kind, name),
  text: fillIn(text, kind, name),
}));
const paths = [`${parent}/${name}`, ...files.map(({ path }) => path)];
const taken = paths.find((path) => existsSync(inRoot(path))) ?? findTakenName(files);
if (taken) refuse(`${taken} exists already. Choose another name.`);

for (const { path, text } of files) {
  mkdirSync(dirname(inRoot(path)), { recursive: true });
  writeFileSync(inRoot(path), await formatted(path, text));
  console.log(`Wrote ${path}`);
}

// Through the shell, since npm is a .cmd file on Windows.
process.exitCode =
  spawnSync('npm run generate', { cwd: inRoot(''), shell: true, stdio: 'inherit' }).status ?? 1;
