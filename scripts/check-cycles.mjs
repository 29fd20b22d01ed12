// Fails if imports go round in a circle between folders. Type imports and dynamic imports count.
//
// The rule: among the entries of any one folder, imports point one way. A subfolder, with all that is in it, is
// one entry, and so is each file beside it. So a list such as drivers/index.ts may import the subfolders while
// they import another file beside it. Files of one folder may import each other.
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import ts from 'typescript';

const SOURCE_FOLDERS = ['components', 'drivers'];

const isFile = (entry) => entry.endsWith('.ts');

/** Every relative import in the source, as `{ from, to }`. */
function readImports() {
  const files = SOURCE_FOLDERS.flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((file) => join(folder, file).replaceAll('\\', '/')),
  );
  return files.filter(isFile).flatMap((from) =>
    ts
      .preProcessFile(readFileSync(from, 'utf8'))
      .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
      .map(({ fileName }) => ({
        from,
        to: posix.join(posix.dirname(from), fileName).replace(/\.js$/, '.ts'),
      })),
  );
}

/** The entry that holds `path`, in the deepest folder that also holds `other`. */
function entryOf(path, other) {
  const parts = path.split('/');
  const otherParts = other.split('/');
  const depth = parts.findIndex((part, index) => part !== otherParts[index]);
  return parts.slice(0, depth + 1).join('/');
}

/** For each entry, the entries that it imports, each with one import as the example. */
function graphOf(imports) {
  const graph = new Map();
  for (const { from, to } of imports) {
    const source = entryOf(from, to);
    if (!graph.has(source)) graph.set(source, new Map());
    graph.get(source).set(entryOf(to, from), `${from} imports ${to}`);
  }
  return graph;
}

/** The imports of the shortest way from `start` back to itself, if there is one. */
function cycleThrough(start, graph) {
  const routes = new Map([[start, []]]);
  for (const [entry, route] of routes) {
    for (const [next, example] of graph.get(entry) ?? []) {
      if (next === start) return [...route, example];
      if (!routes.has(next)) routes.set(next, [...route, example]);
    }
  }
  return undefined;
}

const graph = graphOf(readImports());
const folders = [...graph.keys()].filter((entry) => !isFile(entry));
for (const folder of folders) {
  const cycle = cycleThrough(folder, graph);
  if (!cycle) continue;
  console.error(`${folder} is in a cycle:\n  ${cycle.join('\n  ')}`);
  process.exitCode = 1;
}
