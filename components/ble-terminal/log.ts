import type { UartTraffic } from '../../drivers/devices/uart/serial-driver.js';

export type MarkType = 'linkLost' | 'disconnected';

export interface Row {
  type: UartTraffic['type'] | MarkType;
  /** When it began, in ms since the epoch. */
  readonly time: number;
  text: string;
  bytes: Uint8Array;
}

/** Rows are kept, drawn and dropped in blocks, so that a new one costs the same however long the log is. */
export interface Block {
  readonly rows: Row[];
  /** Goes up whenever one of its rows is added or changed. */
  version: number;
}

/** At least this many rows are kept, and at most a block more. */
export const SCROLLBACK = 5000;
/** A line from the device goes on in a new row once it has this many bytes. */
const ROW_BYTES = 1024;

const BLOCK_ROWS = 50;

/** A row, and the block that must be told when it changes. */
interface Place {
  readonly row: Row;
  readonly block: Block;
}

/** What a terminal has shown. */
export class Log {
  blocks: Block[] = [];
  /** Whether old rows have been dropped. */
  isTrimmed = false;

  #last: Row | undefined;
  #lastReceived: Place | undefined;
  #lastSent: Place | undefined;

  add({ type, text, bytes, startsLine }: UartTraffic): void {
    if (type === 'failed') this.#markNotSent();
    else if (type === 'sent') this.#lastSent = this.#addRow(type, text, bytes);
    else if (startsLine || !this.#extend(text, bytes)) this.#lastReceived = this.#addRow(type, text, bytes);
  }

  mark(type: MarkType): void {
    // A link that keeps dropping with nothing said is one gap.
    if (this.#last?.type !== type) this.#addRow(type, '', new Uint8Array());
  }

  clear(): void {
    this.blocks = [];
    this.isTrimmed = false;
    this.#last = undefined;
    this.#lastReceived = undefined;
    this.#lastSent = undefined;
  }

  /** The newest rows, oldest first. It gives at most a block of them. */
  latest(count: number): Row[] {
    return this.blocks
      .slice(-2)
      .flatMap(({ rows }) => rows)
      .slice(-count);
  }

  /** Adds to the line that the device is printing, and tells whether that could be done. */
  #extend(text: string, bytes: Uint8Array): boolean {
    if (!this.#lastReceived) return false;
    const { row, block } = this.#lastReceived;
    // What follows a message belongs after it, unless it is only the end of the line before.
    if (row !== this.#last && text !== '') return false;
    if (row.bytes.length >= ROW_BYTES && text !== '') return false;
    const joined = new Uint8Array(row.bytes.length + bytes.length);
    joined.set(row.bytes);
    joined.set(bytes, row.bytes.length);
    row.bytes = joined;
    row.text += text;
    block.version++;
    return true;
  }

  #markNotSent() {
    if (!this.#lastSent) return;
    this.#lastSent.row.type = 'failed';
    this.#lastSent.block.version++;
  }

  #addRow(type: Row['type'], text: string, bytes: Uint8Array): Place {
    const row = { type, time: Date.now(), text, bytes };
    const block = this.#blockWithRoom();
    block.rows.push(row);
    block.version++;
    this.#last = row;
    return { row, block };
  }

  #blockWithRoom(): Block {
    const last = this.blocks.at(-1);
    if (last && last.rows.length < BLOCK_ROWS) return last;
    if (this.blocks.length > SCROLLBACK / BLOCK_ROWS) {
      this.blocks.shift();
      this.isTrimmed = true;
    }
    const block = { rows: [], version: 0 };
    this.blocks.push(block);
    return block;
  }
}
