import { readFileSync } from 'node:fs';
import { inRoot } from './package.mjs';

const SNIPPET = /(<!-- from (\S+) -->\s+```\w+\n)[^]*?```/g;

/** Fills each code block that follows `<!-- from path -->` with that file, or with its body if it is a page. */
export const fillSnippets = (markdown) =>
  markdown.replace(SNIPPET, (_, opening, path) => {
    const source = readFileSync(inRoot(path), 'utf8');
    const body = /<body>\n([^]*\n) *<\/body>/.exec(source)?.[1].replace(/^ {4}/gm, '');
    return `${opening}${body ?? source}\`\`\``;
  });
