import { read } from '../generated-files.mjs';

/** The snapshot as it was at the last release. Only `npm run api:release` writes it. */
export const RELEASED = 'test/api-released.txt';

/** Released lines that have changed in a way that breaks nobody, each under a comment that says why. */
export const ACCEPTED = 'test/api-accepted.txt';

/** The lines of a snapshot's text, without comments and blank lines. */
const linesOf = (text) => text.split('\n').filter((line) => line && !line.startsWith('#'));

export const releasedLines = () => linesOf(read(RELEASED));

/** What is wrong with the current lines, given those released and those accepted as changed. Empty if nothing is. */
export function findBreaks({ released, accepted, current }) {
  const present = new Set(current);
  const gone = released.filter((line) => !present.has(line));
  return [
    ...gone.filter((line) => !accepted.includes(line)).map((line) => `Released, but gone: ${line}`),
    ...accepted.filter((line) => !gone.includes(line)).map((line) => `Needlessly accepted: ${line}`),
  ];
}

/** Reports each released line that the snapshot lacks, and gives whether there were none. */
export function checkAgainstRelease(snapshot) {
  const released = releasedLines();
  if (!released.length) throw new Error(`${RELEASED} is missing or empty. Restore it from git.`);
  const breaks = findBreaks({ released, accepted: linesOf(read(ACCEPTED)), current: linesOf(snapshot) });
  if (!breaks.length) return true;
  console.error(breaks.join('\n'));
  console.error(
    `Restore what is gone. If released code still works, copy the line to ${ACCEPTED} and say why.`,
  );
  return false;
}
