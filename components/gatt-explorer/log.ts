import type { GattAttributeInfo } from '../../drivers/devices/gatt/attributes.js';

export const LOG_LIMIT = 500;

export interface LogEntry {
  readonly id: number;
  readonly time: number;
  readonly kind: 'read' | 'notified' | 'wrote';
  readonly attribute: GattAttributeInfo;
  readonly bytes: Uint8Array;
  /** What came from the same attribute last time, to compare with. */
  readonly previous?: Uint8Array;
}

/** The latest reads, writes and notifications. It goes on recording while what is shown is paused. */
export class Log {
  #entries: readonly LogEntry[] = [];
  #entriesAtPause: readonly LogEntry[] | undefined;
  #nextId = 0;

  /** The newest first. */
  get shown(): readonly LogEntry[] {
    return this.#entriesAtPause ?? this.#entries;
  }

  get paused(): boolean {
    return this.#entriesAtPause !== undefined;
  }

  add(event: Omit<LogEntry, 'id' | 'time'>): LogEntry {
    const entry = { ...event, id: this.#nextId, time: Date.now() };
    this.#nextId++;
    this.#entries = [entry, ...this.#entries.slice(0, LOG_LIMIT - 1)];
    return entry;
  }

  togglePause(): void {
    this.#entriesAtPause = this.paused ? undefined : this.#entries;
  }

  clear(): void {
    this.#entries = [];
    if (this.paused) this.#entriesAtPause = [];
  }
}
