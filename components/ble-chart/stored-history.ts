// The chart's stored format. docs/long-cook.md describes it, and every later release must read it.
import { checkVersion, isObject, UnreadableError } from '../controllers/storage.js';
import { Column } from './column.js';
import { CAPACITY, History, MAX_COLUMNS } from './history.js';

export const VERSION = 1;
/** Chunk `n` holds the rows from `n` times this on. Only the last one may be short. */
export const CHUNK_ROWS = 256;

/** The most that a `Date` can hold, in ms. */
const LATEST_DATE = 8.64e15;

export interface StoredColumn {
  readonly path: string;
  /** The device's own unit, which the values are in. */
  readonly unit?: string;
}

export interface Header {
  readonly version: typeof VERSION;
  readonly savedAt: number;
  /** New with each write, so that a tab can tell that another has written. */
  readonly revision: string;
  /** The number of rows. */
  readonly length: number;
  readonly lastTime: number;
  readonly columns: readonly StoredColumn[];
  /** The values hold until they change. */
  readonly stepped: boolean;
}

export interface Chunk {
  readonly times: Float64Array;
  /** In the order of the header's columns, less those that began later. `NaN` is no reading. */
  readonly values: readonly Float64Array[];
}

function isColumn(column: unknown) {
  if (!isObject(column) || typeof column.path !== 'string') return false;
  return column.unit === undefined || typeof column.unit === 'string';
}

/** Throws an `UnreadableError` for a header that is damaged or newer. */
export function checkHeader(record: unknown): Header {
  const { revision, length, lastTime, columns } = checkVersion(record, VERSION);
  const hasRows = typeof length === 'number' && Number.isInteger(length) && length > 0 && length <= CAPACITY;
  const hasColumns = Array.isArray(columns) && columns.length <= MAX_COLUMNS && columns.every(isColumn);
  if (!hasRows || !hasColumns || typeof revision !== 'string' || !Number.isFinite(lastTime)) {
    throw new UnreadableError('damaged');
  }
  return record as Header;
}

export const chunkCount = (rows: number): number => Math.ceil(rows / CHUNK_ROWS);

/** Copies of a history's chunks, from the one with this number on. */
export function chunksOf({ times, columns, length }: History, first: number): Chunk[] {
  const chunks: Chunk[] = [];
  for (let start = first * CHUNK_ROWS; start < length; start += CHUNK_ROWS) {
    const end = Math.min(length, start + CHUNK_ROWS);
    chunks.push({
      times: times.slice(start, end),
      values: columns.map(({ values }) => values.slice(start, end)),
    });
  }
  return chunks;
}

function isChunk(chunk: unknown, rows: number): chunk is Chunk {
  if (!isObject(chunk) || !Array.isArray(chunk.values)) return false;
  return [chunk.times, ...(chunk.values as unknown[])].every(
    (array) => array instanceof Float64Array && array.length === rows,
  );
}

const isDate = (time: number) => Math.abs(time) <= LATEST_DATE;

/** Puts a history together from its chunks, in order. Throws an `UnreadableError` if they do not fit the header. */
export class HistoryReader {
  readonly #header: Header;
  readonly #times: Float64Array;
  readonly #columns: Column[];
  #length = 0;

  constructor(header: Header) {
    this.#header = header;
    // Room to go on, or the gap at the end would copy every array at once.
    const capacity = Math.min(CAPACITY, header.length + CHUNK_ROWS);
    this.#times = new Float64Array(capacity);
    this.#columns = header.columns.map(({ path, unit }) => new Column(path, capacity, unit));
  }

  add(chunk: unknown): void {
    const start = this.#length;
    const rows = Math.min(CHUNK_ROWS, this.#header.length - start);
    if (!isChunk(chunk, rows)) throw new UnreadableError('damaged');
    let previous = this.#times[start - 1] ?? -Infinity;
    for (const time of chunk.times) {
      if (time < previous || !isDate(time)) throw new UnreadableError('damaged');
      previous = time;
    }
    this.#times.set(chunk.times, start);
    chunk.values.forEach((values, index) => this.#columns[index]?.setAll(start, values));
    this.#length += rows;
  }

  finish(): History {
    if (this.#length !== this.#header.length) throw new UnreadableError('damaged');
    return History.from(this.#times, this.#columns, this.#length);
  }
}
