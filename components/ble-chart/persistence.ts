import { html, type ReactiveController } from 'lit';
import { NoticeController } from '../controllers/notice.js';
import { StartAfreshController } from '../controllers/start-afresh.js';
import { StorageKeyController } from '../controllers/storage-key.js';
import { originOf, storageMessages, storageName, type Origin } from '../controllers/storage.js';
import type { BleChart } from './ble-chart.js';
import { rootOf } from './fields.js';
import type { Sampler } from './sampler.js';
import { Saver } from './saver.js';
import type { StoredColumn } from './stored-history.js';
import { subjectOf } from './subject.js';

/** Keeps a chart's history across reloads. It decides which stored history the chart is on, and says what goes wrong. */
export class ChartPersistence implements ReactiveController {
  readonly #host: BleChart;
  readonly #notice: NoticeController<typeof storageMessages>;
  readonly #startAfresh: StartAfreshController;
  readonly #storageKey: StorageKeyController;
  #mounted: AbortController | undefined;
  #origin: Origin | undefined;
  /** The stored history in use, and the sampler that continues it. There is no key while `persist` is off. */
  #key: string | undefined;
  #sampler: Sampler | undefined;
  #saver: Saver | undefined;
  /** Resolves when the earlier savers have written their last. */
  #earlierSavers: Promise<unknown> | undefined;

  constructor(host: BleChart) {
    this.#host = host;
    this.#notice = new NoticeController(host, storageMessages);
    this.#startAfresh = new StartAfreshController(host, () => host.clear());
    this.#storageKey = new StorageKeyController(host);
    host.addController(this);
  }

  hostConnected(): void {
    this.#mounted = new AbortController();
    const { signal } = this.#mounted;
    // A phone discards a hidden page with no further event.
    document.addEventListener('visibilitychange', this.#saveNow, { signal });
    addEventListener('pagehide', this.#saveNow, { signal });
  }

  hostDisconnected(): void {
    this.#mounted?.abort();
    this.#saveNow();
  }

  /** Call it before a reading is taken. It moves on to another stored history if the chart now names one. */
  follow(): void {
    const { historyController } = this.#host;
    const previousOrigin = this.#origin;
    this.#origin = originOf(this.#host, previousOrigin);
    const name = storageName(this.#host);
    const subject = subjectOf(historyController.subject);
    const key = this.#storageKey.claim(
      name === undefined ? undefined : JSON.stringify([this.#origin, name, subject]),
    );

    if (historyController.sampler !== this.#sampler) {
      this.#open(key);
    } else if (key !== this.#key) {
      // Turning `persist` on saves the history so far, and turning it off keeps it on show.
      const isSameHistory = this.#origin === previousOrigin && (key === undefined || this.#key === undefined);
      if (!isSameHistory) historyController.restart();
      this.#open(key);
    } else if (this.#saver && !this.#fits(this.#saver.restoredColumns)) {
      historyController.restart();
      this.#open(key);
    }
    if (key === undefined) this.#storageKey.explain(this.#notice);
  }

  saveSoon(): void {
    this.#saver?.saveSoon();
  }

  renderButton(): unknown {
    if (this.#key === undefined) return undefined;
    const disabled = this.#host.historyController.history.length === 0 && !this.#notice.reason;
    return this.#startAfresh.renderButton({ iconOnly: true, disabled });
  }

  render(): unknown {
    return html`${this.#startAfresh.renderQuestion('confirmHistory')}${this.#notice.render()}`;
  }

  readonly #saveNow = () => this.#saver?.saveNow();

  #open(key: string | undefined) {
    const host = this.#host;
    const { historyController } = host;
    const { sampler, mustErase } = historyController;
    historyController.mustErase = false;
    if (mustErase) this.#saver?.stop();
    this.#earlierSavers = Promise.all([this.#earlierSavers, this.#saver?.close()]);
    this.#key = key;
    this.#sampler = sampler;
    this.#saver = undefined;
    this.#startAfresh.cancel();
    this.#notice.hide();
    if (key === undefined) return;

    this.#saver = new Saver({
      key,
      sampler,
      after: this.#earlierSavers,
      unitOf: (path) => historyController.unitOf(path),
      fits: (columns) => this.#fits(columns),
      onRestore: () => host.requestUpdate(),
      onProblem: (problem, cause) => {
        if (problem) this.#notice.show(problem, cause);
        else this.#notice.hide();
      },
    });
    host.includeInUpdate(mustErase ? this.#saver.erase() : this.#saver.restore());
  }

  /** Another device may continue a history, unless it measures something else or in another unit. */
  #fits(columns: readonly StoredColumn[]) {
    const { historyController } = this.#host;
    const roots = historyController.fields.map(rootOf);
    const sharesField = columns.some(({ path }) => roots.includes(rootOf(path)));
    if (columns.length > 0 && roots.length > 0 && !sharesField) return false;
    return columns.every(
      ({ path, unit }) => unit === undefined || unit === (historyController.unitOf(path) ?? unit),
    );
  }
}
