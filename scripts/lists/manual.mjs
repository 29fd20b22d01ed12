import { posix } from 'node:path';
import { read } from '../generated-files.mjs';

const code = (text) => `\`${text}\``;
const link = (text, page, from) => `[${text}](${posix.relative(from, page)})`;
const titleOf = (page) => /^# (.*)/.exec(read(page))?.[1] ?? page;
const row = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |\n`;

/** The text of a page, with what follows the first group of `pattern` replaced. */
function withReplaced(page, pattern, replacement) {
  const text = read(page);
  if (!pattern.test(text)) throw new Error(`${page} has lost the place for its list: ${pattern}`);
  return text.replace(pattern, (_, opening) => opening + replacement);
}

/** The text of a page, with a new table after its `<!-- generated: name -->`. */
function withTable(page, name, headings, rows) {
  const table = [headings, headings.map(() => '-'), ...rows].map(row).join('');
  return withReplaced(page, new RegExp(`(<!-- generated: ${name} -->\\n\\n)(?:\\|.*\\n)+`), table);
}

function elementRow({ tag, summary, needs = '', page }) {
  const name = code(`<${tag}>`);
  return [page ? link(name, page, 'docs') : name, summary, needs];
}

/** What `@evidence` may name. docs/devices.md says what each means. */
const EVIDENCE = new Map([
  ['captures', 'captured frames'],
  ['specification', "the maker's specification"],
  ['notes', 'notes alone'],
]);

function evidenceOf({ type, evidence, members }) {
  if (members.length) return `as ${members.map(code).join(', ')}`;
  if (!evidence.length || !evidence.every((kind) => EVIDENCE.has(kind))) {
    const kinds = [...EVIDENCE.keys()].join(', ');
    throw new Error(`drivers/devices/${type}/type.ts needs a comment with @evidence, of: ${kinds}.`);
  }
  return evidence.map((kind) => EVIDENCE.get(kind)).join(', ');
}

/** A family comes just before its members. */
const sortKeyOf = ({ type, family }) => (family ? `${family} ${type}` : type);

function deviceRow(device) {
  const { type, className, page, devices, elements } = device;
  const tags = elements.map((tag) => code(`<${tag}>`)).join(', ');
  return [link(devices, page, 'docs'), code(type), code(className), tags, evidenceOf(device)];
}

/** The text of each page that lists elements or devices, by path. */
export function manualLists(elements, devices) {
  const pages = new Set(devices.map(({ page }) => page).filter((page) => page.startsWith('docs/devices/')));
  const links = ['docs/devices.md', ...pages].map((page) => link(titleOf(page), page, '.'));
  return {
    'README.md': withReplaced('README.md', /^(\| Devices +\|).*$/m, ` ${links.join(', ')} |`),
    'docs/elements.md': withTable(
      'docs/elements.md',
      'elements',
      ['Tag', 'Shows or does', 'Needs of a driver'],
      elements.map(elementRow),
    ),
    'docs/devices.md': withTable(
      'docs/devices.md',
      'devices',
      ['Devices', '`type`', 'Class', 'Elements', 'Evidence'],
      devices.toSorted((a, b) => sortKeyOf(a).localeCompare(sortKeyOf(b), 'en')).map(deviceRow),
    ),
  };
}
