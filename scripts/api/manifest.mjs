import { readdirSync, readFileSync } from 'node:fs';
import ts from 'typescript';
import { hasModifier, readDeclarations } from './declarations.mjs';
import { byName, entries, inRoot, pkg } from './package.mjs';

const builtPath = (source) => source.replace(/^\/?(dist\/)?/, 'dist/').replace(/\.ts$/, '.js');

/** The platform's and Lit's own hooks are public, but not for users to call. */
const HOOK = /Callback$|^requestUpdate$/;

/** Each token's fallback, as the styles have it. */
function tokenDefaults() {
  const styles = readdirSync(inRoot('components'), { recursive: true })
    .filter((file) => /styles/.test(file) && file.endsWith('.ts'))
    .map((file) => readFileSync(inRoot(`components/${file}`), 'utf8'))
    .join('');
  const uses = [...styles.matchAll(/var\(\s*(--ble-[\w-]+),\s*([^;]+?)\s*\);/g)];
  return new Map(uses.map(([, name, fallback]) => [name, fallback.replaceAll('--_', '--ble-')]));
}

/** A union of strings, spelled out, since an editor would offer its alias as the only value. */
function choicesOf(type) {
  const choices = type.isUnion() ? type.types.filter(({ flags }) => !(flags & ts.TypeFlags.Undefined)) : [];
  if (!choices.length || !choices.every((choice) => choice.isStringLiteral())) return undefined;
  const texts = choices.map(({ value }) => `'${value}'`).sort();
  return [...texts, ...(choices.length < type.types.length ? ['undefined'] : [])].join(' | ');
}

/** What of a property's type can be written in an attribute. */
const writtenType = ({ text }) => ({
  text:
    text
      .split(' | ')
      .filter((one) => /^('.*'|string|number|boolean)$/.test(one))
      .join(' | ') || 'string',
});

/** The members that a class has from an interface of its own name, as form controls do. The analyzer misses them. */
function mergedMembers(instance, { checker, isOurs }) {
  return instance.getProperties().flatMap((property) => {
    const [node] = property.declarations ?? [];
    if (!node || !isOurs(node) || !ts.isInterfaceDeclaration(node.parent)) return [];
    const { name } = property;
    const description = ts.displayPartsToString(property.getDocumentationComment(checker));
    // Such an interface declares plain properties only for what is also an attribute.
    if (ts.isPropertySignature(node)) return { kind: 'field', name, description, attribute: name };
    if (!ts.isMethodSignature(node)) return { kind: 'field', name, description, readonly: true };
    const parameters = node.parameters.map((one) => ({
      name: one.name.getText(),
      type: { text: one.type.getText() },
    }));
    return { kind: 'method', name, description, parameters, return: { type: { text: node.type.getText() } } };
  });
}

/** Keeps what the class's declaration file shows as public, with the types that the compiler gives it. */
function keepPublic(declaration, symbol, { checker, textOf, isOurs }) {
  const instance = checker.getDeclaredTypeOfSymbol(symbol);
  const merged = mergedMembers(instance, { checker, isOurs });
  const all = [...(declaration.members ?? []), ...merged];
  const members = all.flatMap((member) => {
    const property = !member.static && !HOOK.test(member.name) && instance.getProperty(member.name);
    const hidden = ts.ModifierFlags.NonPublicAccessibilityModifier;
    if (!property || property.declarations.some((node) => hasModifier(node, hidden))) return [];
    const declared = checker.getTypeOfSymbol(property);
    const type = { text: choicesOf(declared) ?? textOf(declared) };
    return { ...member, privacy: 'public', ...(member.kind === 'field' && { type }) };
  });
  const mergedAttributes = merged
    .filter(({ attribute }) => attribute)
    .map(({ name }) => ({ name, fieldName: name }));
  const attributes = [...(declaration.attributes ?? []), ...mergedAttributes].flatMap((attribute) => {
    const field = members.find(({ name }) => name === attribute.fieldName);
    if (!field) return [];
    return {
      ...attribute,
      type: writtenType(field.type),
      default: field.default,
      description: field.description,
    };
  });
  Object.assign(declaration, { members, attributes });
}

/** Keeps the events that have a `@fires`, since the analyzer guesses at others, and spells out their types. */
function keepDocumentedEvents(declaration, symbol, { checker, textOf }) {
  const map = checker.resolveName('HTMLElementEventMap', symbol.valueDeclaration, ts.SymbolFlags.Type, false);
  declaration.events = (declaration.events ?? [])
    .filter(({ description }) => description)
    .map((event) => {
      const listed = checker.getDeclaredTypeOfSymbol(map).getProperty(event.name);
      if (!listed) return event;
      const text = textOf(checker.getTypeOfSymbol(listed), true);
      return text.startsWith('CustomEvent') ? { ...event, type: { text } } : event;
    });
}

const entryOf = (tag) => entries.find(({ specifier }) => specifier === `${pkg.name}/${tag}`);

function definitionOf({ name, tagName }, module) {
  const declaration = { name, module };
  return {
    kind: 'javascript-module',
    path: entryOf(tagName).default.replace('./', ''),
    declarations: [],
    exports: [
      { kind: 'js', name, declaration },
      { kind: 'custom-element-definition', name: tagName, declaration },
    ],
  };
}

/** Makes the analyzer's account of the source into one of the package: its elements, and their base classes. */
export function describePackage(manifest) {
  const declarations = readDeclarations();
  const defaults = tokenDefaults();
  const withBuiltPaths = JSON.parse(JSON.stringify(manifest.modules), (key, value) =>
    key === 'path' || key === 'module' ? builtPath(value) : value,
  );
  const classes = withBuiltPaths.flatMap(({ path, declarations }) =>
    declarations.filter(({ kind }) => kind === 'class').map((declaration) => ({ path, declaration })),
  );
  // An element with no entry point is not in the package.
  const kept = new Set(classes.filter(({ declaration }) => entryOf(declaration.tagName)));
  for (const { path, declaration } of kept) {
    const { name, module = path } = declaration.superclass;
    const base = classes.find((other) => other.path === module && other.declaration.name === name);
    if (base) kept.add(base);
  }

  const modules = [...kept].flatMap(({ path, declaration }) => {
    const { name, tagName } = declaration;
    const { symbol } = declarations.exportsOf(path.replace(/js$/, 'd.ts')).find((one) => one.name === name);
    keepPublic(declaration, symbol, declarations);
    keepDocumentedEvents(declaration, symbol, declarations);
    for (const token of declaration.cssProperties ?? [])
      token.default ??= defaults.get(token.name) ?? 'inherit';
    const exports = [{ kind: 'js', name, declaration: { name, module: path } }];
    const module = { kind: 'javascript-module', path, declarations: [declaration], exports };
    return tagName ? [module, definitionOf(declaration, path)] : module;
  });
  manifest.modules = modules.sort((a, b) => byName({ name: a.path }, { name: b.path }));
}
