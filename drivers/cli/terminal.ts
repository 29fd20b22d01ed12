/** Control characters, line separators, and the marks that reorder the text after them. */
const UNSAFE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** Makes a stranger's text safe for a terminal, which would obey an escape sequence in a device's name. */
export const printable = (text: string): string => text.replace(UNSAFE, '\ufffd');

/** JSON that is as safe to print, and still parses to the same value. */
export const printableJson = (value: unknown): string =>
  JSON.stringify(value).replace(UNSAFE, (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`);

const WIDE = /\p{Emoji_Presentation}|[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\uff01-\uff60]/u;
const segmenter = new Intl.Segmenter();

/** Cuts or pads text to a number of terminal columns. */
export function fit(text: string, columns: number): string {
  const cells = Array.from(segmenter.segment(printable(text)), ({ segment }) => ({
    segment,
    width: WIDE.test(segment) ? 2 : 1,
  }));
  const fullWidth = cells.reduce((sum, cell) => sum + cell.width, 0);
  const ellipsis = fullWidth > columns ? '…' : '';
  let shown = '';
  let free = columns - ellipsis.length;
  for (const { segment, width } of cells) {
    if (width > free) break;
    shown += segment;
    free -= width;
  }
  return shown + ellipsis + ' '.repeat(Math.max(0, free));
}
