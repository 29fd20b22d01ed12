import { callListener } from '../core/async.js';

/** A set of listeners, of which one that throws breaks no other. */
export class Emitter<Event> {
  readonly #listeners = new Set<(event: Event) => void>();

  get size(): number {
    return this.#listeners.size;
  }

  readonly listen = (listener: (event: Event) => void): (() => void) => {
    // Wrapped, so that one function added twice is two listeners.
    const entry = (event: Event) => listener(event);
    this.#listeners.add(entry);
    return () => {
      this.#listeners.delete(entry);
    };
  };

  emit(event: Event): void {
    for (const listener of [...this.#listeners]) {
      if (this.#listeners.has(listener)) callListener(listener, event);
    }
  }
}
