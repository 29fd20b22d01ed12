import type { History } from './history.js';
import type { Series } from './series.js';

/** The place before a sign that begins a formula: at the start of a cell, or after what may be taken to end one. */
const FORMULA_START = /(^|[,;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g;
/** Without it, Excel misreads the degree sign. */
const BYTE_ORDER_MARK = '\ufeff';
/** How long the browser has to begin a download, in ms. */
const URL_LIFETIME = 60_000;

/** A header, then a line for each row: the time in UTC and each value, empty where there was none. */
export function toCsv(history: History, series: readonly Series[], timeLabel: string): string {
  const header = [timeLabel, ...series.map(({ label, unit }) => (unit ? `${label} (${unit})` : label))];
  const lines = [header.map(textCell).join(',')];
  for (let row = 0; row < history.length; row++) {
    let line = new Date(history.timeAt(row)).toISOString();
    for (const { column, convert } of series) {
      const value = column.get(row);
      line += value === undefined ? ',' : `,${convert(value)}`;
    }
    lines.push(line);
  }
  return `${lines.join('\r\n')}\r\n`;
}

export function downloadCsv(csv: string, name: string): void {
  const url = URL.createObjectURL(new Blob([BYTE_ORDER_MARK, csv], { type: 'text/csv' }));
  const link = document.createElement('a');
  link.href = url;
  link.download = `${name}.csv`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(url), URL_LIFETIME);
}

/** Quotes text, and keeps a spreadsheet from taking any of it for a formula. */
function textCell(text: string) {
  return `"${text.replace(FORMULA_START, "$1'").replaceAll('"', '""')}"`;
}
