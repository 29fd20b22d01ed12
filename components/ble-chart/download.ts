import { nextTask } from '../../drivers/core/async.js';
import { download } from '../base/download.js';
import type { BleChart } from './ble-chart.js';
import { csvHeader, csvRows } from './csv.js';
import { History } from './history.js';
import { messages } from './messages.js';

/** Without it, Excel misreads the degree sign. */
const BYTE_ORDER_MARK = '\ufeff';
/** So many rows take a few ms. */
const ROWS_PER_TASK = 1000;

/** What `toCSV()` would give now, made in short tasks. */
async function csvFile(chart: BleChart) {
  const { history, series } = chart.historyController;
  const { length } = history;
  // Readings go on arriving, and may thin the history meanwhile.
  const rows = History.from(history.times.slice(0, length), []);
  const lines = series.map((line) => ({ ...line, column: line.column.copy(length) }));
  const parts: BlobPart[] = [BYTE_ORDER_MARK, csvHeader(lines, chart.localize(messages).time)];
  for (let start = 0; start < length; start += ROWS_PER_TASK) {
    if (length > ROWS_PER_TASK) await nextTask();
    parts.push(new Blob([csvRows(rows, lines, { start, end: Math.min(length, start + ROWS_PER_TASK) })]));
  }
  return new Blob(parts, { type: 'text/csv' });
}

export async function downloadCsv(chart: BleChart, name: string): Promise<void> {
  download(chart, await csvFile(chart), `${name}.csv`);
}
