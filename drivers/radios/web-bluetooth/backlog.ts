const MAX_HELD = 10_000;

/**
 * Holds back the events that a radio reports before the call that asked for them has resolved, so that a listener
 * added after `await` still hears them. It keeps the latest 10,000.
 */
export class Backlog {
  #held: (() => void)[] | undefined = [];

  /** Runs `dispatch` now, or when the backlog is released. */
  add(dispatch: () => void): void {
    if (!this.#held) return dispatch();
    this.#held.push(dispatch);
    if (this.#held.length > MAX_HELD) this.#held.shift();
  }

  /** Call it as the call resolves. What is held follows in a later task. */
  releaseSoon(): void {
    if (this.#held?.length) setTimeout(() => this.release(), 0);
    else this.release();
  }

  release(): void {
    // One at a time, since a listener may add to the backlog or release it again.
    while (this.#held?.length) this.#held.shift()?.();
    this.#held = undefined;
  }
}
