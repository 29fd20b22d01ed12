import ts from 'typescript';
import { byName, elementsOf, entries, pkg } from './package.mjs';

const LONGEST_TYPE = 400;

const code = (text) => (text ? `\`${text}\`` : '');
const cell = (text = '') => text.replace(/\s+/g, ' ').replaceAll('|', '\\|');
const typeOf = ({ type }) => code(type.text.replace(/ \| undefined$/, ''));

/** A Markdown table, or nothing if there are no rows. */
function table(headings, items = [], toRow) {
  const rows = [headings, headings.map(() => '-'), ...items.map(toRow)];
  return items.length ? rows.map((row) => `| ${row.map(cell).join(' | ')} |`).join('\n') : '';
}

const described = (heading, items) =>
  table([heading, 'Description'], items, ({ name, description }) => [code(name) || '(default)', description]);

const tokenTable = (tokens) =>
  table(['Token', 'Default', 'Description'], tokens, (token) => [
    code(token.name),
    code(token.default),
    token.description,
  ]);

function elementSection({
  tagName,
  name,
  description,
  members,
  events,
  slots,
  cssParts,
  cssStates,
  cssProperties,
}) {
  const ofKind = (kind) => members.filter((member) => member.kind === kind);
  return [
    `### \`<${tagName}>\``,
    description,
    `Class ${code(name)}, registered by ${code(`import '${pkg.name}/${tagName}'`)}.`,
    table(['Property', 'Attribute', 'Type', 'Default', 'Description'], ofKind('field'), (field) => [
      code(field.name),
      code(field.attribute),
      typeOf(field),
      field.readonly ? 'read only' : code(field.default),
      field.description,
    ]),
    table(['Method', 'Returns', 'Description'], ofKind('method'), (method) => [
      code(`${method.name}(${(method.parameters ?? []).map(({ name }) => name).join(', ')})`),
      code(method.return?.type.text),
      method.description,
    ]),
    table(['Event', '`detail`', 'Description'], events, ({ name, type, description }) => [
      code(name),
      code(/^CustomEvent<(.*)>$/.exec(type.text)?.[1]),
      description,
    ]),
    described('Slot', slots),
    described('Part', cssParts),
    described('State', cssStates),
    tokenTable(cssProperties?.filter(({ inheritedFrom }) => !inheritedFrom)),
  ];
}

/** The first sentence of an export's comment. With no comment, its type or its fields speak for it. */
function summaryOf(symbol, { checker, textOf }) {
  const comment = ts.displayPartsToString(symbol.getDocumentationComment(checker));
  if (comment) return comment.split(/(?<=\.)\s+(?=[A-Z`@])/)[0];
  const isValue = symbol.flags & ts.SymbolFlags.Variable;
  const type = isValue ? checker.getTypeOfSymbol(symbol) : checker.getDeclaredTypeOfSymbol(symbol);
  if (isValue || symbol.flags & ts.SymbolFlags.TypeAlias) {
    const text = textOf(type, !isValue);
    if (text.length < LONGEST_TYPE) return code(text);
  }
  const fields = type.flags & ts.TypeFlags.Object ? type.getProperties() : [];
  return fields.length ? `Has ${fields.map(({ name }) => code(name)).join(', ')}.` : '';
}

/** Each entry point's exports. One that holds the whole of another names it, and lists only what it adds. */
function entrySections(tags, declarations) {
  const modules = entries
    .filter(({ specifier }) => !tags.includes(specifier.slice(pkg.name.length + 1)))
    .map(({ specifier, types }) => ({ specifier, exports: declarations.exportsOf(types).sort(byName) }));
  const has = ({ exports }, { symbol }) => exports.some((one) => one.symbol === symbol);

  return modules.flatMap((module) => {
    const held = modules.filter(
      (other) => other !== module && other.exports.every((one) => has(module, one)),
    );
    return [
      `### ${code(module.specifier)}`,
      held.length ? `All of ${held.map(({ specifier }) => code(specifier)).join(' and ')}.` : '',
      table(
        ['Export', 'Kind', 'Summary'],
        module.exports.filter((one) => !held.some((other) => has(other, one))),
        ({ name, symbol }) => [code(name), declarations.kindOf(symbol), summaryOf(symbol, declarations)],
      ),
    ];
  });
}

/** The text of docs/api.md. */
export function reference(manifest, declarations) {
  const elements = elementsOf(manifest);
  const tags = elements.map(({ tagName }) => tagName);
  return [
    '# API reference',
    '<!-- Written by "npm run generate" from the comments in the source. -->',
    'The [elements](#elements), the [tokens](#tokens) that style them, and the exports of each [entry point](#entry-points).',
    '## Elements',
    tags.map((tag) => `[\`<${tag}>\`](#${tag})`).join(' · '),
    'Style a part with `::part(name)`, and match a state with `:state(name)`.',
    ...elements.flatMap(elementSection),
    '## Tokens',
    'Set these custom properties on an element, or anywhere above it.',
    tokenTable(elements[0].cssProperties?.filter(({ inheritedFrom }) => inheritedFrom)),
    '## Entry points',
    `${code(pkg.name)} registers every element, and ${code(`${pkg.name}/<tag>`)} registers one and exports its class and types. The others register nothing. Full signatures are in the type declarations.`,
    ...entrySections(tags, declarations),
  ]
    .filter(Boolean)
    .join('\n\n');
}
