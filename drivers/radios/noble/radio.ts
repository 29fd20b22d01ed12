import { ignore } from '../../core/async.js';
import type { LibraryRadioOptions } from '../library/backend.js';
import { timeoutOf } from '../library/deadline.js';
import { LibraryRadio } from '../library/radio.js';
import type { Noble } from './api.js';
import { NobleBackend } from './backend.js';

export type NobleRadioOptions = LibraryRadioOptions;

/**
 * The adapter of a Mac or a Windows PC, through `@stoprocent/noble`. It opens the adapter on first use, and
 * `close()` stops the Noble object, so that the process can end.
 */
export class NobleRadio extends LibraryRadio {
  readonly #backend: NobleBackend;

  constructor(noble: Noble, options: NobleRadioOptions = {}) {
    if (typeof noble?.startScanningAsync !== 'function') {
      throw new TypeError('NobleRadio takes a Noble object: import noble from "@stoprocent/noble".');
    }
    const backend = new NobleBackend(noble);
    super(backend, timeoutOf(options));
    this.#backend = backend;
  }

  async hasAdapter(): Promise<boolean> {
    await this.ready().catch(ignore);
    return this.#backend.hasAdapter;
  }
}
