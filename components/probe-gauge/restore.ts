import type { BleElement } from '../base/element.js';
import { OnDemandController } from '../controllers/on-demand.js';
import type { GaugePersistence } from './persistence.js';

/** The longest that alarms wait to learn which were acknowledged before a reload, in ms. */
const RESTORE_WAIT = 5000;

interface Host extends BleElement {
  readonly persist?: string;
}

/** Loads what `persist` needs, and holds the alarms back meanwhile. */
export class RestoreController {
  readonly #host: Host;
  readonly #code: OnDemandController<GaugePersistence>;
  #deadline: number | undefined;

  constructor(host: Host, load: () => Promise<GaugePersistence>) {
    this.#host = host;
    this.#code = new OnDemandController(host, load);
  }

  get persistence(): GaugePersistence | undefined {
    return this.#code.module;
  }

  /** Tells whether the alarms must wait for it. */
  load(): boolean {
    if (this.#host.persist === undefined || !this.#host.isConnected) return false;
    this.#code.load();
    this.#deadline ??= Date.now() + RESTORE_WAIT;
    return this.#code.pending && Date.now() < this.#deadline;
  }
}
