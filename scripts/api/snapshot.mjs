import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { hasModifier } from './declarations.mjs';
import { byName, elementsOf, entries, inRoot, pkg } from './package.mjs';

const HEADER = `The public API, written by "npm run generate". CI fails if this file is out of date.
A line that is removed or changed may break someone's code, and a line that is added is a promise.`;

const COMPONENTS = inRoot('dist/components');

const section = (title, lines) => [`## ${title}`, '', ...lines, ''];

/** Every `--ble-*` that the built elements read. */
export function tokensInUse() {
  const files = readdirSync(inRoot('components'), { recursive: true }).filter((file) => file.endsWith('.ts'));
  const used = files.flatMap(
    (file) =>
      readFileSync(inRoot(join('components', file)), 'utf8').match(/(?<=var\(\s*)--ble-[\w-]+/g) ?? [],
  );
  return [...new Set(used)].sort();
}

function elementLines({ name, attributes, members, events, slots, cssParts, cssStates }) {
  const list = (kind, items = [], detail = () => '') =>
    items.toSorted(byName).map((item) => `${kind} ${item.name || '(default)'}${detail(item)}`);
  const fields = members.filter(({ kind }) => kind === 'field');
  const methods = members.filter(({ kind }) => kind === 'method');
  return [
    `class ${name}`,
    ...list('attribute', attributes, ({ fieldName }) => ` sets ${fieldName}`),
    ...list('property', fields, ({ type, default: initial, readonly, reflects }) =>
      [`: ${type.text}`, initial && ` = ${initial}`, readonly && ', read only', reflects && ', reflected']
        .filter(Boolean)
        .join(''),
    ),
    ...list('method', methods),
    ...list('event', events, ({ type }) => `: ${type.text}`),
    ...list('slot', slots),
    ...list('part', cssParts),
    ...list('state', cssStates),
  ];
}

const LIT_MEMBER =
  /^(styles|properties|render|update|willUpdate|updated|firstUpdated|getUpdateComplete|(dis)?connectedCallback)$/;

/** A private member, or one by which an element talks to Lit. */
const isDetail = (node) =>
  ts.isClassElement(node) &&
  !!node.name &&
  (ts.isPrivateIdentifier(node.name) ||
    hasModifier(node, ts.ModifierFlags.Private) ||
    (node.getSourceFile().fileName.startsWith(COMPONENTS) && LIT_MEMBER.test(node.name.text)));

const isTopLevel = (node) => ts.isVariableDeclaration(node) || node.parent?.kind === ts.SyntaxKind.SourceFile;

/** The declarations of the exports, and of every type of ours that those mention, exported or not. */
function declarationLines(exported, { checker, resolve, isOurs }) {
  const printer = ts.createPrinter({ removeComments: true });
  const symbols = new Set(exported);
  const followAndTrim = (node) => {
    if (isDetail(node)) return undefined;
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (symbol) symbols.add(resolve(symbol));
    return ts.visitEachChild(node, followAndTrim, undefined);
  };

  const printed = [];
  for (const { name, declarations = [] } of symbols) {
    for (const node of declarations.filter((node) => isOurs(node) && isTopLevel(node))) {
      const text = printer
        .printNode(ts.EmitHint.Unspecified, followAndTrim(node), node.getSourceFile())
        // Where a declaration lives is no part of the API.
        .replace(/^(export )?(declare )?|import\("\.[^"]*"\)\./g, '')
        .replaceAll('    ', '  ');
      printed.push({
        name: `${name} ${text}`,
        text: ts.isVariableDeclaration(node) ? `const ${text}` : text,
      });
    }
  }
  return printed.sort(byName).map(({ text }) => text);
}

/** The text of the API snapshot. */
export function snapshot(manifest, declarations) {
  const modules = entries
    .map(({ specifier, types }) => ({ name: specifier, exports: declarations.exportsOf(types).sort(byName) }))
    .sort(byName);
  const exported = modules.flatMap(({ exports }) => exports.map(({ symbol }) => symbol));
  return [
    HEADER,
    '',
    ...section('Package', [
      ...Object.keys(pkg.exports)
        .sort()
        .map((path) => `path ${pkg.name}${path.slice(1)}`),
      ...Object.keys(pkg.bin ?? {}).map((command) => `command ${command}`),
    ]),
    ...section('Tokens', tokensInUse()),
    ...elementsOf(manifest).flatMap((element) => section(`<${element.tagName}>`, elementLines(element))),
    ...modules.flatMap(({ name, exports }) =>
      section(
        `Exports of ${name}`,
        exports.map(({ name, symbol }) => `${declarations.kindOf(symbol)} ${name}`),
      ),
    ),
    ...section('Declarations', declarationLines(exported, declarations)),
  ].join('\n');
}
