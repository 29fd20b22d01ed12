import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { elementsOf, entries, inRoot, pkg } from './package.mjs';
import { TypeLines } from './type-lines.mjs';
import { bridgeLines, commandLines } from './wire.mjs';

const HEADER = `# The public API, one promise a line. Written by a script: do not edit.
# "f(1)" is the first parameter of f, "f()" its result, and "x<1>" the first type argument of x.
# A union has a line for each choice.`;

const EXPORT_LINE = /^\S+ exports \w+ (\w+)$/;

const section = (title, lines) => [`## ${title}`, '', ...[...new Set(lines)].sort(), ''];

/** Every `--ble-*` that the elements read. */
export function tokensInUse() {
  const files = readdirSync(inRoot('components'), { recursive: true }).filter((file) => file.endsWith('.ts'));
  const used = files.flatMap(
    (file) =>
      readFileSync(inRoot(join('components', file)), 'utf8').match(/(?<=var\(\s*)--ble-[\w-]+/g) ?? [],
  );
  return [...new Set(used)].sort();
}

/** What a page's HTML and CSS can use of an element. Its class is among the declarations. */
function elementLines(element, types, checker) {
  const { tagName, name, attributes, members, events, slots = [], cssParts = [], cssStates = [] } = element;
  const tag = `<${tagName}>`;
  const eventMap = checker.getDeclaredTypeOfSymbol(
    checker.resolveName('HTMLElementEventMap', undefined, ts.SymbolFlags.Type, false),
  );
  const eventLines = (event) => {
    const listed = eventMap.getProperty(event.name);
    const path = `${tag} event ${event.name}`;
    return listed ? [path, ...types.ofType(path, checker.getTypeOfSymbol(listed))] : [path];
  };
  const fields = members.filter(({ kind }) => kind === 'field');
  return [
    `${tag} is a ${name}`,
    ...attributes.map(({ name, fieldName }) => `${tag} attribute ${name} sets ${fieldName}`),
    ...fields.filter(({ readonly }) => !readonly).map(({ name }) => `${tag} property ${name} can be set`),
    ...fields.filter(({ reflects }) => reflects).map(({ name }) => `${tag} property ${name} is reflected`),
    ...events.flatMap(eventLines),
    ...slots.map(({ name }) => `${tag} slot ${name || '(default)'}`),
    ...cssParts.map(({ name }) => `${tag} part ${name}`),
    ...cssStates.map(({ name }) => `${tag} state ${name}`),
  ];
}

/**
 * The text of the API snapshot. Types go by name only if the `released` lines export them, so that exporting
 * a type for the first time changes no line. With no `released`, every export goes by name.
 */
export function snapshot(manifest, declarations, released) {
  const exported = entries.flatMap(({ specifier, types }) =>
    declarations.exportsOf(types).map((one) => ({ specifier, ...one })),
  );
  const exportLines = exported.map(
    ({ specifier, name, symbol }) => `${specifier} exports ${declarations.kindOf(symbol)} ${name}`,
  );
  const names = (released ?? exportLines).flatMap((line) => EXPORT_LINE.exec(line)?.[1] ?? []);
  const types = new TypeLines(declarations, new Set(names));
  const namesBySymbol = new Map(exported.map(({ name, symbol }) => [symbol, name]));

  return [
    HEADER,
    '',
    ...section(
      'Package',
      Object.keys(pkg.exports).map((path) => `path ${pkg.name}${path.slice(1)}`),
    ),
    ...section('Command line', [
      ...Object.keys(pkg.bin).map((name) => `command ${name}`),
      ...commandLines(declarations),
    ]),
    ...section('Bridge', bridgeLines(declarations)),
    ...section(
      'Tokens',
      tokensInUse().map((name) => `token ${name}`),
    ),
    ...section(
      'Elements',
      elementsOf(manifest).flatMap((element) => elementLines(element, types, declarations.checker)),
    ),
    ...section('Exports', exportLines),
    ...section(
      'Declarations',
      [...namesBySymbol].flatMap(([symbol, name]) => types.ofSymbol(name, symbol)),
    ),
  ].join('\n');
}
