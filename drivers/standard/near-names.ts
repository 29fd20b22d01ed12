const MAX_SUGGESTIONS = 3;
/** No name is this long, and the comparison's cost grows with the length. */
const MAX_LENGTH = 100;

/** Without case or separators, so that `batteryLevel` and `Battery Level` both match `battery_level`. */
const fold = (text: string) => text.toLowerCase().replace(/[^a-z\d]/g, '');

/** The fewest edits that turn `typed` into some part of `name`. */
function editsWithin(typed: string, name: string): number {
  // Levenshtein's table, a row at a time. The first row is zeros, so a match may start anywhere in the name.
  let row = Array<number>(name.length + 1).fill(0);
  for (const letter of typed) {
    const [first = 0, ...above] = row;
    let diagonal = first;
    let left = first + 1;
    row = [left];
    for (const [at, up] of above.entries()) {
      const substitution = letter === name[at] ? 0 : 1;
      left = Math.min(left + 1, up + 1, diagonal + substitution);
      row.push(left);
      diagonal = up;
    }
  }
  return Math.min(...row);
}

/** The names that someone who typed `text` may have meant, best first. */
export function nearNames(text: string, names: Iterable<string>): string[] {
  const typed = fold(text.slice(0, MAX_LENGTH).replace(/^org\.bluetooth\.\w+\./, ''));
  if (!/[a-z]./.test(typed)) return [];
  const scored = [...names].map((name) => ({ name, edits: editsWithin(typed, fold(name)) }));
  const best = Math.min(Math.floor(typed.length / 3), ...scored.map(({ edits }) => edits));
  return scored
    .filter(({ edits }) => edits === best)
    .map(({ name }) => name)
    .sort((a, b) => a.length - b.length)
    .slice(0, MAX_SUGGESTIONS);
}
