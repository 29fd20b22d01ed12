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

function deviceRow({ type, className, page }) {
  return [code(type), code(className), link(titleOf(page), page, 'docs')];
}

/** The text of each page that lists elements or devices, by path. */
export function manualLists(elements, devices) {
  const pages = new Set(devices.map(({ page }) => page).filter((page) => page.startsWith('docs/devices/')));
  const links = [...pages].map((page) => link(titleOf(page), page, '.'));
  return {
    'README.md': withReplaced('README.md', /^(\| Devices +\|).*$/m, ` ${links.join(', ')} |`),
    'docs/elements.md': withTable(
      'docs/elements.md',
      'elements',
      ['Tag', 'Shows or does', 'Needs of a driver'],
      elements.map(elementRow),
    ),
    'docs/drivers.md': withTable(
      'docs/drivers.md',
      'devices',
      ['`type`', 'Class', 'Page'],
      [...devices.map(deviceRow), ['yours', 'extends `Driver`', '[Write a driver](write-a-driver.md)']],
    ),
  };
}
