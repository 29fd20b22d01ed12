// The catalogue spells out the type of every message, so that components/i18n imports no element.
import { readdirSync } from 'node:fs';
import { posix } from 'node:path';
import ts from 'typescript';
import { releasedLines } from '../api/baseline.mjs';
import { inRoot } from '../api/package.mjs';
import { read } from '../generated-files.mjs';
import { moduleOf } from './modules.mjs';

const FOLDER = 'components/i18n';
const ADVICE = "Export the messages as defineMessages('section', { ... }).";

/** The paths, such as `Messages.battery.low`, that a released translation must have. */
const REQUIRED = new Set(releasedLines().flatMap((line) => /^Messages[.\w-]*(?![.\w?-])/.exec(line) ?? []));

/** Any other message is optional, so that a translation that was complete at a release still compiles. */
function optionalMark(path) {
  const isRequired = [...REQUIRED].some((required) => `${required}.`.startsWith(`${path}.`));
  return isRequired ? '' : '?';
}

function fail(node, advice) {
  const file = node.getSourceFile();
  const { line } = file.getLineAndCharacterOfPosition(node.getStart());
  throw new Error(`${file.fileName}:${line + 1}: ${advice}`);
}

/** The name and the messages of each section that a file gives to `defineMessages`. */
function sectionsIn(file) {
  const calls = file.statements
    .filter(ts.isVariableStatement)
    .map((statement) => statement.declarationList.declarations[0].initializer)
    .filter(
      (value) => value && ts.isCallExpression(value) && value.expression.getText() === 'defineMessages',
    );
  if (!calls.length) fail(file, ADVICE);
  return calls.map((call) => {
    const [name, english] = call.arguments;
    if (!english || !ts.isStringLiteral(name) || !ts.isObjectLiteralExpression(english)) fail(call, ADVICE);
    // `...shared.english` repeats messages that the same section has from another file.
    const properties = english.properties.filter((property) => !ts.isSpreadAssignment(property));
    return { name: name.text, properties };
  });
}

function parameterText(parameter) {
  if (!parameter.type) fail(parameter, 'Give this parameter a type.');
  const mark = parameter.questionToken || parameter.initializer ? '?' : '';
  return `${parameter.dotDotDotToken ? '...' : ''}${parameter.name.getText()}${mark}: ${parameter.type.getText()}`;
}

function typeText(value, path) {
  if (ts.isStringLiteralLike(value) || ts.isTemplateExpression(value) || ts.isBinaryExpression(value)) {
    return 'string';
  }
  if (ts.isArrowFunction(value)) return `(${value.parameters.map(parameterText).join(', ')}) => string`;
  if (ts.isArrayLiteralExpression(value)) return 'string[]';
  if (ts.isAsExpression(value)) return value.type.getText();
  if (!ts.isObjectLiteralExpression(value)) {
    fail(value, 'A message is a string, an arrow function, or a list or object of messages.');
  }
  return `{\n${value.properties.map((property) => propertyText(property, path)).join('\n')}\n}`;
}

function propertyText(property, parentPath) {
  if (!ts.isPropertyAssignment(property)) fail(property, 'Write each message as "name: value".');
  const comments = (property.jsDoc ?? []).map((comment) => `${comment.getText()}\n`);
  return comments.join('') + memberText(property.name.getText(), property.initializer, parentPath);
}

function memberText(name, value, parentPath) {
  const path = `${parentPath}.${name.replaceAll("'", '')}`;
  return `${name}${optionalMark(path)}: ${typeText(value, path)};`;
}

/** Imports, for the catalogue, of the types that `file` imports and `types` mentions. */
function importsFor(file, types) {
  return file.statements.filter(ts.isImportDeclaration).flatMap(({ importClause, moduleSpecifier }) => {
    const target = posix.join(posix.dirname(file.fileName), moduleSpecifier.text);
    return (importClause?.namedBindings?.elements ?? [])
      .filter(({ name }) => new RegExp(`[:<|] ?${name.text}\\b`).test(types))
      .map(({ name }) => `import type { ${name.text} } from '${posix.relative(FOLDER, target)}';`);
  });
}

function filesWithMessages() {
  return readdirSync(inRoot('components'), { recursive: true })
    .map((file) => `components/${file.replaceAll('\\', '/')}`)
    .filter((path) => path.endsWith('.ts') && read(path).includes('= defineMessages('))
    .sort();
}

/** The text of components/i18n/catalogue.ts. */
export function catalogue() {
  const sections = new Map();
  const imports = new Set();
  for (const path of filesWithMessages()) {
    const file = ts.createSourceFile(path, read(path), ts.ScriptTarget.Latest, true);
    for (const { name, properties } of sectionsIn(file)) {
      const members = properties.map((property) => propertyText(property, `Messages.${name}`));
      sections.set(name, [...(sections.get(name) ?? []), ...members]);
      for (const line of importsFor(file, members.join(''))) imports.add(line);
    }
  }
  return moduleOf(
    [...imports],
    '',
    "/** Every string that the elements show or speak. Each section's English lives with its element, to load with it. */",
    'export interface Messages {',
    [...sections].flatMap(([name, members]) => [
      `'${name}'${optionalMark(`Messages.${name}`)}: {`,
      ...members,
      '};',
    ]),
    '}',
    '',
    '/** Any part of the catalogue. */',
    'export type MessageOverrides = { [Section in keyof Messages]?: Partial<Messages[Section]> };',
  );
}
