import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** The absolute path of a file in the checkout. */
export const inRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const readJson = (path) => JSON.parse(readFileSync(inRoot(path), 'utf8'));

export const pkg = readJson('package.json');

/** The entry points that are modules, as `{ specifier, types, default }`. */
export const entries = Object.entries(pkg.exports)
  .filter(([path, target]) => target.types && !path.includes('*'))
  .map(([path, target]) => ({ specifier: pkg.name + path.slice(1), ...target }));

/** The source file that the command is built from. */
export const COMMAND_SOURCE = pkg.bin[pkg.name].replace(/^dist\/(.*)\.js$/, '$1.ts');

export const readManifest = () => readJson(pkg.customElements);

export const byName = (a, b) => Number(a.name > b.name) - Number(a.name < b.name);

/** The manifest's elements, in order of tag. */
export const elementsOf = (manifest) =>
  manifest.modules
    .flatMap((module) => module.declarations)
    .filter((declaration) => declaration.tagName)
    .sort((a, b) => byName({ name: a.tagName }, { name: b.tagName }));
