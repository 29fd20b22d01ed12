import { problemOf, type StorageProblem } from '../controllers/storage.js';
import { deleteHistory, loadHistory, saveHistory, type Change } from './database.js';
import type { History } from './history.js';
import type { Sampler } from './sampler.js';
import { CHUNK_ROWS, chunksOf, VERSION, type Header, type StoredColumn } from './stored-history.js';

/** The least time between two writes, in ms, and so about the most that a killed tab loses. */
const SAVE_INTERVAL = 2000;
/** The same after a write has failed. */
const RETRY_INTERVAL = 15_000;
/** Another tab that wrote less than this many ms ago is still at it. */
const OTHER_TAB_WAIT = 2 * SAVE_INTERVAL;

export interface SaverOptions {
  readonly key: string;
  readonly sampler: Sampler;
  /** It touches no storage before this has resolved. */
  readonly after: Promise<unknown>;
  /** The device's unit for a path, if that is known. */
  unitOf(path: string): string | undefined;
  /** Whether a stored history with these columns can be continued. */
  fits(columns: readonly StoredColumn[]): boolean;
  onRestore(): void;
  /** Called with no problem once a write has worked. */
  onProblem(problem: StorageProblem | undefined, cause?: unknown): void;
}

/** How much of the sampler's history is stored. */
interface Mark {
  readonly length: number;
  readonly edits: number;
}

const markOf = ({ length, edits }: History): Mark => ({ length, edits });

/** Restores one stored history into a sampler, and then keeps it up to date. Its steps run one at a time. */
export class Saver {
  /** The columns that were restored. */
  restoredColumns: readonly StoredColumn[] = [];

  readonly #options: SaverOptions;
  readonly #units = new Map<string, string | undefined>();
  #stage: 'unread' | 'saving' | 'stopped' = 'unread';
  #isClosed = false;
  #steps: Promise<unknown>;
  #isSaveQueued = false;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** By `performance.now()`, which is never set back. */
  #nextSaveAt = 0;
  #revision: string | undefined;
  #saved: Mark | undefined;
  /** The rows up to this time have been stored, by this tab or by another. */
  #storedUntil = -Infinity;

  constructor(options: SaverOptions) {
    this.#options = options;
    this.#steps = options.after;
  }

  /** Never rejects. */
  restore(): Promise<void> {
    return this.#queue(() => this.#read());
  }

  /** Deletes what is stored, whatever it is, in place of restoring it. */
  erase(): Promise<void> {
    return this.#queue(async () => {
      await deleteHistory(this.#options.key);
      if (this.#stage === 'unread') this.#stage = 'saving';
    });
  }

  /** Call it for each new row. A hidden page's timers may run a minute late, so a row that is due waits for none. */
  saveSoon(): void {
    this.#noteUnits();
    if (!this.#hasUnsavedRows || this.#isSaveQueued) return;
    const wait = this.#nextSaveAt - performance.now();
    if (wait <= 0) this.saveNow();
    else this.#timer ??= setTimeout(() => this.saveNow(), wait);
  }

  saveNow(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (!this.#hasUnsavedRows || this.#isSaveQueued) return;
    this.#isSaveQueued = true;
    void this.#queue(() => {
      this.#isSaveQueued = false;
      this.#nextSaveAt = performance.now() + SAVE_INTERVAL;
      return this.#save();
    });
  }

  /** Saves no more. */
  stop(): void {
    this.#stage = 'stopped';
    clearTimeout(this.#timer);
  }

  /** Saves what is left, and reports nothing more. It resolves when the storage is free for another saver. */
  close(): Promise<void> {
    this.saveNow();
    this.#isClosed = true;
    return this.#queue(() => this.stop());
  }

  /** By the time of the last write, the chart may be on another device. */
  #noteUnits() {
    if (this.#isClosed) return;
    for (const { path } of this.#options.sampler.history.columns) {
      if (!this.#units.has(path)) this.#units.set(path, this.#options.unitOf(path));
    }
  }

  get #hasUnsavedRows() {
    const { history, hasOwnRows } = this.#options.sampler;
    // Just looking at a history writes nothing, not even the gap at its end.
    if (this.#stage === 'stopped' || !hasOwnRows || history.length === 0) return false;
    return history.length !== this.#saved?.length || history.edits !== this.#saved.edits;
  }

  #queue(step: () => unknown) {
    const done = this.#steps.then(async () => {
      try {
        await step();
      } catch (thrown) {
        const problem = problemOf(thrown);
        if (problem === 'damaged' || problem === 'newer') this.stop();
        this.#nextSaveAt = performance.now() + RETRY_INTERVAL;
        this.#report(problem, thrown);
      }
    });
    this.#steps = done;
    return done;
  }

  #report(problem: StorageProblem | undefined, cause?: unknown) {
    if (!this.#isClosed) this.#options.onProblem(problem, cause);
  }

  /** Makes the sampler continue what is stored, with those of its own rows that are not stored. */
  async #read() {
    const { key, sampler } = this.#options;
    const stored = await loadHistory(key);
    if (this.#stage === 'stopped') return;
    if (stored && !this.#options.fits(stored.header.columns)) {
      this.stop();
      this.#report('otherDevice');
      return;
    }
    const wasStored = this.#revision !== undefined || this.#storedUntil > -Infinity;
    this.#stage = 'saving';
    this.#revision = stored?.header.revision;
    this.#saved = stored && markOf(stored.history);
    this.restoredColumns = stored?.header.columns ?? [];
    if (!stored && !wasStored) return;
    sampler.continueFrom(stored?.history, { stepped: stored?.header.stepped, after: this.#storedUntil });
    // Those rows are not this tab's to write again, if another tab then deletes them.
    if (stored) this.#storedUntil = Math.max(this.#storedUntil, stored.header.lastTime);
    if (!this.#isClosed) this.#options.onRestore();
  }

  async #save() {
    if (this.#stage === 'unread') await this.#read();
    const conflict = await this.#write();
    if (!conflict) return;
    const { found } = conflict;
    if (found && Math.abs(Date.now() - found.savedAt) < OTHER_TAB_WAIT) {
      this.#standBy(found);
      return;
    }
    // The other tab has gone, or has started afresh.
    await this.#read();
    await this.#write();
  }

  #standBy({ lastTime }: Header) {
    this.#storedUntil = Math.max(this.#storedUntil, lastTime);
    this.#report('otherTab');
    if (!this.#isClosed && this.#options.sampler.history.lastTime > lastTime) this.saveSoon();
  }

  async #write() {
    if (!this.#hasUnsavedRows) return undefined;
    const mark = markOf(this.#options.sampler.history);
    const change = this.#change();
    const conflict = await saveHistory(this.#options.key, change);
    if (conflict) return conflict;
    this.#revision = change.header.revision;
    this.#saved = mark;
    this.#storedUntil = change.header.lastTime;
    this.#report(undefined);
    return undefined;
  }

  /** The chunks with new rows; or all of them, if earlier rows have been thinned or moved. */
  #change(): Change {
    const { history, holds } = this.#options.sampler;
    const unchangedRows = history.edits === this.#saved?.edits ? this.#saved.length : 0;
    const first = Math.floor(unchangedRows / CHUNK_ROWS);
    const header: Header = {
      version: VERSION,
      savedAt: Date.now(),
      revision: crypto.getRandomValues(new Uint32Array(2)).join('-'),
      length: history.length,
      lastTime: history.lastTime,
      columns: history.columns.map(({ path, unit = this.#units.get(path) }) => ({ path, unit })),
      stepped: holds,
    };
    return { base: this.#revision, header, first, chunks: chunksOf(history, first) };
  }
}
