import type { RowRange } from './buckets.js';
import type { History } from './history.js';
import type { Series } from './series.js';

/** The place before a sign that begins a formula: at the start of a cell, or after what may be taken to end one. */
const FORMULA_START = /(^|[,;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g;

export function csvHeader(series: readonly Series[], timeLabel: string): string {
  const header = [timeLabel, ...series.map(({ label, unit }) => (unit ? `${label} (${unit})` : label))];
  return `${header.map(textCell).join(',')}\r\n`;
}

/** A line for each row: the time in UTC and each value, empty where there was none. */
export function csvRows(history: History, series: readonly Series[], { start, end }: RowRange): string {
  const lines = [];
  for (let row = start; row < end; row++) {
    let line = new Date(history.timeAt(row)).toISOString();
    for (const { column, convert } of series) {
      const value = column.get(row);
      line += value === undefined ? ',' : `,${convert(value)}`;
    }
    lines.push(`${line}\r\n`);
  }
  return lines.join('');
}

export function toCsv(history: History, series: readonly Series[], timeLabel: string): string {
  return csvHeader(series, timeLabel) + csvRows(history, series, { start: 0, end: history.length });
}

/** Quotes text, and keeps a spreadsheet from taking any of it for a formula. */
function textCell(text: string) {
  return `"${text.replace(FORMULA_START, "$1'").replaceAll('"', '""')}"`;
}
