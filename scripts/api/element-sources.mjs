import { readFileSync } from 'node:fs';

/** The class of an element, or of its base. The analyzer need read no other file. */
const ELEMENT_CLASS = /^export class \w+[^{]* extends \w+Element\b/m;

/** The start of a property's declaration, as in `staleAfter: { ...lifetime, attribute: 'stale-after' }`. */
const SPREAD_IN_DECLARATION = /(?<=\w: {\s*)\.\.\.\w+(\([^)]*\))?,(?=\s*(attribute|reflect):)/g;

/** Parses the elements for the analyzer, without the spreads that it crashes on. It needs only what follows them. */
export function parseElementSources({ ts, globs: paths }) {
  return paths.flatMap((path) => {
    const text = readFileSync(path, 'utf8');
    if (!ELEMENT_CLASS.test(text)) return [];
    return ts.createSourceFile(path, text.replace(SPREAD_IN_DECLARATION, ''), ts.ScriptTarget.Latest, true);
  });
}
