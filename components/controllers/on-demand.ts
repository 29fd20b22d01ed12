import { BleError } from '../../drivers/core/errors.js';
import type { BleElement } from '../base/element.js';
import { loadMessages } from '../i18n/common.js';

/** A part of an element that is fetched when it is first needed, so that other pages do not pay for it. */
export class OnDemandController<Module> {
  /** The module, once it has arrived. */
  module: Module | undefined;

  readonly #host: BleElement;
  readonly #importModule: () => Promise<Module>;
  readonly #onLoad: ((module: Module) => void) | undefined;
  #loading = false;

  /** `importModule` is a bare `() => import(…)`. The host renders again after `onLoad`. */
  constructor(host: BleElement, importModule: () => Promise<Module>, onLoad?: (module: Module) => void) {
    this.#host = host;
    this.#importModule = importModule;
    this.#onLoad = onLoad;
  }

  /** Starts fetching, unless that is under way or done. The host's `updateComplete` waits for it. */
  load(): void {
    if (this.module || this.#loading) return;
    this.#loading = true;
    this.#host.includeInUpdate(this.#fetch());
  }

  async #fetch() {
    try {
      this.module = await this.#importModule();
    } catch (cause) {
      const { loadFailed } = this.#host.localize(loadMessages);
      this.#host.reportFailure(new BleError('unknown', loadFailed, { cause }));
      return;
    }
    this.#onLoad?.(this.module);
    this.#host.requestUpdate();
  }
}
