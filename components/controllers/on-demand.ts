import type { ReactiveController } from 'lit';
import { throwIfAborted } from '../../drivers/core/async.js';
import { BleError, isBleError } from '../../drivers/core/errors.js';
import type { BleElement } from '../base/element.js';
import { FIRST_RETRY, nextRetry, waitToRetry } from '../base/retry.js';
import { loadMessages } from '../i18n/common.js';
import { TaskController } from './task.js';

/**
 * Calls `load`, which fetches code, until it works or the signal aborts. The host shows a notice from the first
 * failure until then. A `BleError` is no failure of the network, and is thrown.
 */
export async function loadWithRetries<Part>(
  host: BleElement,
  load: () => Promise<Part>,
  signal: AbortSignal,
  onFailure?: () => void,
): Promise<Part> {
  try {
    for (let delay = FIRST_RETRY; ; delay = nextRetry(delay)) {
      try {
        return await load();
      } catch (cause) {
        if (isBleError(cause) || signal.aborted) throw cause;
        host.setLastingError(
          load,
          new BleError('unknown', host.localize(loadMessages).loadFailed, { cause }),
        );
        onFailure?.();
      }
      if (!signal.aborted) await waitToRetry(delay, signal);
      throwIfAborted(signal);
    }
  } finally {
    host.setLastingError(load, undefined);
  }
}

/** A part of an element that is fetched when it is first needed, so that other pages do not pay for it. */
export class OnDemandController<Module> implements ReactiveController {
  /** The module, once it has arrived. */
  module: Module | undefined;

  readonly #host: BleElement;
  readonly #importModule: () => Promise<Module>;
  readonly #onLoad: ((module: Module) => void) | undefined;
  readonly #task: TaskController;
  /** It is `paused` when it has failed and the host is out of the page, where nobody waits for it. */
  #stage: 'idle' | 'started' | 'retrying' | 'paused' = 'idle';

  /** The host renders again after `onLoad`. */
  constructor(host: BleElement, importModule: () => Promise<Module>, onLoad?: (module: Module) => void) {
    this.#host = host;
    this.#importModule = importModule;
    this.#onLoad = onLoad;
    this.#task = new TaskController(host);
    host.addController(this);
  }

  /** Whether the first try is still under way. */
  get pending(): boolean {
    return this.#stage === 'started' && this.module === undefined;
  }

  /** Starts fetching, unless that is under way or done. The host's `updateComplete` waits for the first try. */
  load(): void {
    if (this.#stage !== 'idle' && this.#stage !== 'paused') return;
    this.#stage = 'started';
    const firstTry = new Promise<void>((done) => {
      void this.#task.run((signal) => this.#fetch(signal, done)).then(done);
    });
    this.#host.includeInUpdate(firstTry);
  }

  /** Forgets the module, and drops one that is on its way. */
  reset(): void {
    this.#task.abort();
    this.module = undefined;
    this.#stage = 'idle';
  }

  hostConnected(): void {
    if (this.#stage === 'paused') this.load();
  }

  hostDisconnected(): void {
    if (this.#stage === 'retrying') this.#pause();
  }

  async #fetch(signal: AbortSignal, onFailure: () => void) {
    const module = await loadWithRetries(
      this.#host,
      () => this.#importModule(),
      signal,
      () => {
        this.#stage = 'retrying';
        if (!this.#host.isConnected) this.#pause();
        onFailure();
      },
    );
    if (signal.aborted) return;
    this.#stage = 'started';
    this.module = module;
    this.#onLoad?.(module);
    this.#host.requestUpdate();
  }

  #pause() {
    this.#task.abort();
    this.#stage = 'paused';
  }
}
