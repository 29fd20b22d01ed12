import type { History } from './history.js';
import type { Series } from './series.js';

/** Quotes text, and keeps a spreadsheet from taking it, or what follows a separator in it, for a formula. */
const cell = (text: string) =>
  `"${text.replace(/(^|[,;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'").replaceAll('"', '""')}"`;

/** A header, then a line for each row: the time in UTC and each value, empty where there was none. */
export function toCsv(history: History, series: readonly Series[], timeLabel: string): string {
  const header = [timeLabel, ...series.map(({ label, unit }) => (unit ? `${label} (${unit})` : label))];
  const lines = [header.map(cell).join()];
  for (let row = 0; row < history.length; row++) {
    let line = new Date(history.times[row]!).toISOString();
    for (const { column, show } of series) {
      const value = column.values[row]!;
      line += isNaN(value) ? ',' : `,${show(value)}`;
    }
    lines.push(line);
  }
  return `${lines.join('\r\n')}\r\n`;
}

export function downloadCsv(csv: string, name: string): void {
  // Without the byte-order mark, Excel misreads the degree sign.
  const href = URL.createObjectURL(new Blob(['\ufeff', csv], { type: 'text/csv' }));
  Object.assign(document.createElement('a'), { href, download: `${name}.csv` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
