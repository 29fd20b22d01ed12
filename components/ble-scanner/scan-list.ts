import type { BleError } from '../../drivers/core/errors.js';
import { Sightings, strongestFirst, type Sighting } from '../../drivers/radios/sightings.js';
import type { ScanListener, ScanSource } from './sources.js';

/** Advertisements are gathered for this long before the list changes, in ms. */
const BATCH_INTERVAL = 250;
/** How many rows are added at a time, and how soon the next lot follows, so that no frame is long. */
const NEW_ROWS = 25;
const NEW_ROWS_DELAY = 30;
/** After this much silence, in ms, a signal strength is no longer shown as live. */
const STALE_AFTER = 10_000;

interface ScanListOptions {
  onChange(): void;
  /** How long a silent device stays listed, in ms. */
  maxAge(): number;
}

/** One scanner's list. A row keeps its place, so that nothing moves from under a finger. */
export class ScanList {
  /** Why a running scan receives nothing for now. */
  interruption: BleError | undefined;

  readonly #options: ScanListOptions;
  readonly #sightings = new Sightings();
  /** The ids of the devices that have a row, in the order of the rows. */
  readonly #listed = new Set<string>();
  #scanning: AbortController | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(options: ScanListOptions) {
    this.#options = options;
  }

  get running(): boolean {
    return this.#scanning !== undefined;
  }

  /** How many devices are in sight, with those that still wait for a row. */
  get size(): number {
    return this.#sightings.size;
  }

  get rows(): Sighting[] {
    return [...this.#listed].flatMap((id) => this.#sightings.get(id) ?? []);
  }

  get(id: string): Sighting | undefined {
    return this.#sightings.get(id);
  }

  isStale({ heardAt }: Sighting): boolean {
    if (!this.running || this.interruption) return true;
    return Date.now() - heardAt > STALE_AFTER;
  }

  async start(source: ScanSource): Promise<void> {
    if (this.running) return;
    this.#scanning = new AbortController();
    const { signal } = this.#scanning;
    this.#sightings.clear();
    this.#listed.clear();
    this.#updateRowsIn(BATCH_INTERVAL);
    this.#options.onChange();
    try {
      await source(this.#listener, signal);
    } catch (error) {
      if (signal.aborted) return;
      this.stop();
      throw error;
    }
  }

  stop(): void {
    this.#scanning?.abort();
    this.#scanning = undefined;
    this.interruption = undefined;
    clearTimeout(this.#timer);
    for (const id of this.#sightings.keys()) {
      if (!this.#listed.has(id)) this.#sightings.delete(id);
    }
    this.#options.onChange();
  }

  readonly #listener: ScanListener = {
    onAdvertisement: (advertisement) => this.#sightings.hear(advertisement),
    onDeviceGone: (id) => this.#sightings.delete(id),
    onInterruption: (reason) => {
      this.interruption = reason;
      this.#options.onChange();
    },
    onEnd: () => this.stop(),
  };

  #updateRowsIn(ms: number) {
    this.#timer = setTimeout(() => this.#updateRows(), ms);
  }

  #updateRows() {
    this.#sightings.expire(this.#options.maxAge());
    for (const id of this.#listed) {
      if (!this.#sightings.has(id)) this.#listed.delete(id);
    }
    const unlisted = [...this.#sightings.values()]
      .filter(({ advertisement }) => !this.#listed.has(advertisement.id))
      .sort(strongestFirst);
    for (const { advertisement } of unlisted.slice(0, NEW_ROWS)) this.#listed.add(advertisement.id);
    this.#updateRowsIn(unlisted.length > NEW_ROWS ? NEW_ROWS_DELAY : BATCH_INTERVAL);
    this.#options.onChange();
  }
}
