import type { BleError } from '../../drivers/core/errors.js';
import { serviceLabel, Sightings, strongestFirst, type Sighting } from '../../drivers/radios/sightings.js';
import type { Feed } from './feeds.js';

/** Advertisements are gathered for this long before the list changes, in ms. */
const BATCH = 250;
/** How many rows are added at a time, and how soon the next lot follows, so that no frame is long. */
const NEW_ROWS = 25;
const NEW_ROWS_DELAY = 30;
/** After this much silence, in ms, a signal strength is no longer shown as live. */
const STALE_AFTER = 10_000;

/** Ignores case, accents and the width of characters, and takes an underscore for a space. */
const fold = (text: string) =>
  text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[_\s]+/g, ' ')
    .toLowerCase();

/** One scanner's list. A row keeps its place, so that nothing moves from under a finger. */
export class Scan {
  /** Why a running scan hears nothing for now. */
  interruption: BleError | undefined;
  readonly #sightings = new Sightings();
  readonly #order = new Set<string>();
  readonly #changed: () => void;
  readonly #maxAge: () => number;
  #running: AbortController | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(changed: () => void, maxAge: () => number) {
    this.#changed = changed;
    this.#maxAge = maxAge;
  }

  get running(): boolean {
    return !!this.#running;
  }

  get size(): number {
    return this.#sightings.size;
  }

  get(id: string): Sighting | undefined {
    return this.#sightings.get(id);
  }

  isStale({ heardAt }: Sighting): boolean {
    return !this.#running || !!this.interruption || Date.now() - heardAt > STALE_AFTER;
  }

  /** The listed devices that have each word of the filter in their name, id or services. */
  rows(filter: string): Sighting[] {
    const words = fold(filter).split(' ').filter(Boolean);
    const rows = [...this.#order].flatMap((id) => this.#sightings.get(id) ?? []);
    if (!words.length) return rows;
    return rows.filter(({ advertisement: { name = '', id, services } }) => {
      const text = fold(
        [name, id, ...services.map(serviceLabel), ...services.map((uuid) => uuid.slice(0, 8))].join(' '),
      );
      return words.every((word) => text.includes(word));
    });
  }

  async start(feed: Feed): Promise<void> {
    if (this.#running) return;
    const running = (this.#running = new AbortController());
    this.#sightings.clear();
    this.#order.clear();
    this.#schedule(BATCH);
    this.#changed();
    try {
      await feed(
        {
          heard: (advertisement) => void this.#sightings.hear(advertisement),
          gone: (id) => void this.#sightings.delete(id),
          interrupted: (reason) => {
            this.interruption = reason;
            this.#changed();
          },
          ended: () => this.stop(),
        },
        running.signal,
      );
    } catch (error) {
      if (running.signal.aborted) return;
      this.stop();
      throw error;
    }
  }

  stop(): void {
    this.#running?.abort();
    this.#running = this.interruption = undefined;
    clearTimeout(this.#timer);
    for (const id of this.#sightings.keys()) if (!this.#order.has(id)) this.#sightings.delete(id);
    this.#changed();
  }

  #schedule(ms: number) {
    this.#timer = setTimeout(() => this.#tick(), ms);
  }

  #tick() {
    this.#sightings.expire(this.#maxAge());
    for (const id of this.#order) if (!this.#sightings.has(id)) this.#order.delete(id);
    const fresh = [...this.#sightings.values()]
      .filter(({ advertisement }) => !this.#order.has(advertisement.id))
      .sort(strongestFirst);
    for (const { advertisement } of fresh.slice(0, NEW_ROWS)) this.#order.add(advertisement.id);
    this.#schedule(fresh.length > NEW_ROWS ? NEW_ROWS_DELAY : BATCH);
    this.#changed();
  }
}
