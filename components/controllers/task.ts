import type { BleElement } from '../base/element.js';

/**
 * Asynchronous work of which only the newest run counts. Starting a run aborts the signal of the one before, and
 * whatever an aborted run throws is dropped. Work checks its signal after each `await`, before it keeps a result.
 */
export class TaskController {
  readonly #host: BleElement;
  #current: AbortController | undefined;

  constructor(host: BleElement) {
    this.#host = host;
  }

  /** Never rejects: a failure is shown by the host. The signal lives on after `work`, for what it has set up. */
  async run(work: (signal: AbortSignal) => unknown): Promise<void> {
    this.abort();
    this.#current = new AbortController();
    const { signal } = this.#current;
    try {
      await work(signal);
    } catch (thrown) {
      if (!signal.aborted) this.#host.reportFailure(thrown);
    }
  }

  abort(): void {
    this.#current?.abort();
    this.#current = undefined;
  }
}
