// The log as text, for the page and for a file.
import { toHex } from '../../drivers/core/bytes.js';
import type { Log, MarkType, Row } from './log.js';

/** What would move the cursor, break the line or reorder it, here or in a program that opens the saved file. */
const CONTROL = /(?!\t)[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;
const MAX_ASCII = 0x7f;

/** As C writes it. Unicode has pictures of control characters, but many fonts lack them. */
function escape(control: string): string {
  const code = control.charCodeAt(0);
  const digits = code.toString(16);
  return code > MAX_ASCII ? `\\u${digits.padStart(4, '0')}` : `\\x${digits.padStart(2, '0')}`;
}

export const isMark = (type: Row['type']): type is MarkType => type === 'linkLost' || type === 'disconnected';

export const contentOf = ({ text, bytes }: Row, hex: boolean): string =>
  hex ? toHex(bytes, ' ') : text.replace(CONTROL, escape);

interface FileOptions {
  readonly hex: boolean;
  readonly timestamps: boolean;
  readonly words: Readonly<Record<MarkType | 'notSent', string>>;
}

function fileLine(row: Row, { hex, words }: FileOptions): string {
  if (isMark(row.type)) return `--- ${words[row.type]} ---`;
  const content = contentOf(row, hex);
  if (row.type === 'received') return content;
  return row.type === 'sent' ? `> ${content}` : `> ${content} (${words.notSent})`;
}

/** The log as it is shown, with times in UTC. */
export function toFileText({ blocks }: Log, options: FileOptions): string {
  const lines = blocks
    .flatMap(({ rows }) => rows)
    .map((row) => {
      const time = options.timestamps ? `${new Date(row.time).toISOString()} ` : '';
      return `${time}${fileLine(row, options)}\n`;
    });
  return lines.join('');
}
