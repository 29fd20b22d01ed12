import { html, nothing, type ReactiveController } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import { guard } from 'lit/directives/guard.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Sighting } from '../../drivers/radios/sightings.js';
import { emit } from '../base/events.js';
import { RadioController } from '../controllers/radio.js';
import type { View } from '../controllers/view.js';
import { valueMessages } from '../i18n/common.js';
import { controlStyles } from '../styles/controls.js';
import { icon } from '../styles/icons.js';
import { listStyles } from '../styles/list.js';
import type { BleScanner } from './ble-scanner.js';
import { filterSightings } from './filter.js';
import { messages, type ScannerText } from './messages.js';
import { DEFAULT_MAX_AGE, maxAgeProperty } from './properties.js';
import { renderRow } from './row.js';
import { ScanList } from './scan-list.js';
import { chooserSource, scanSourceOf, type ScanSource } from './sources.js';
import { styles } from './styles.js';

const RADAR =
  'M12 12v.1M8.5 8.5a5 5 0 0 0 0 7m7 0a5 5 0 0 0 0-7M5.6 5.6a9 9 0 0 0 0 12.8m12.8 0a9 9 0 0 0 0-12.8';
/** A list longer than this gets a filter. */
const SHORT_LIST = 6;
const SECOND = 1000;

export function createView(host: BleScanner): ScannerView {
  return new ScannerView(host);
}

/** The scanner's card, on a page or in the chooser's dialog. */
export class ScannerView implements View, ReactiveController {
  readonly styles = [controlStyles, listStyles, styles];

  readonly #host: BleScanner;
  readonly #radio: RadioController;
  #list: ScanList;
  #source: ScanSource | undefined;
  /** Whether `autostart` may still start a scan on this Bluetooth. */
  #mayAutostart = false;
  #filter = '';
  /** Once the list has been long the filter stays, since it may have the focus. */
  #hasFilter = false;
  #dialogOpened = false;

  constructor(host: BleScanner) {
    this.#host = host;
    this.#list = this.#createList();
    this.#radio = new RadioController(host, (signal) => this.#useBluetooth(signal));
    host.addController(this);
  }

  async start(): Promise<void> {
    const source = this.#source;
    this.#mayAutostart = false;
    if (source) await this.#host.attempt(() => this.#list.start(source));
  }

  stop(): void {
    this.#mayAutostart = false;
    this.#list.stop();
  }

  hostUpdate(): void {
    if (this.#list.size > SHORT_LIST) this.#hasFilter = true;
    this.#host.toggleStates({
      scanning: this.#list.running,
      simulated: this.#radio.simulated,
      unsupported: this.#unsupported,
    });
  }

  hostUpdated(): void {
    const { autostart, chooser, disabled, renderRoot, isConnected } = this.#host;
    const wantsScan = chooser !== undefined || (autostart && !disabled);
    // Later, since starting asks for another render.
    if (wantsScan && this.#mayAutostart) {
      queueMicrotask(() => {
        void this.start();
      });
    }

    if (chooser && isConnected && !this.#dialogOpened) {
      this.#dialogOpened = true;
      const dialog = renderRoot.querySelector('dialog');
      // jsdom has no `showModal`.
      if (dialog?.showModal) dialog.showModal();
      else dialog?.setAttribute('open', '');
    }
  }

  render(): unknown {
    const { chooser } = this.#host;
    const card = this.#renderCard(this.#host.localize(messages));
    if (!chooser) return card;
    return html`<dialog aria-labelledby="title" @close=${() => chooser.close()}>${card}</dialog>`;
  }

  #renderCard(text: ScannerText) {
    const { chooser, disabled } = this.#host;
    const { running, interruption } = this.#list;
    const rows = filterSightings(this.#list.rows, this.#filter);
    const status = this.#statusText(text);
    // The count is outside the live region, or a screen reader would speak every change.
    return html`<div class="card" part="base">
      <div class="row head">
        <span class=${classMap({ badge: true, on: running && !interruption })}>${icon(RADAR)}</span>
        <div class="grow">
          <b id="title">${chooser ? text.choose : text.title}</b>
          <span class="muted" part="status">
            <span role="status">${status}</span>${status ? nothing : this.#countText(rows.length, text)}
          </span>
          ${this.#radio.simulated ? html`<span class="simulated">${text.simulated}</span>` : nothing}
        </div>
        ${this.#renderButton(text)}
      </div>
      ${this.#host.renderFailure(interruption)}
      <input
        class="field"
        part="field"
        type="search"
        aria-label=${text.filter}
        placeholder=${text.filter}
        ?hidden=${!this.#hasFilter}
        ?disabled=${disabled}
        @input=${this.#onFilterInput}
      />
      ${this.#renderList(rows, text)} ${chooser ? html`<span class="muted">${text.hint}</span>` : nothing}
    </div>`;
  }

  #renderButton(text: ScannerText) {
    const { label, action, primary = false } = this.#mainAction(text);
    return html`<button
      class=${classMap({ primary })}
      part="button"
      ?disabled=${this.#host.disabled || !this.#source}
      @click=${action}
    >
      ${label}
    </button>`;
  }

  #renderList(rows: readonly Sighting[], text: ScannerText) {
    const { chooser, selectable, disabled, language } = this.#host;
    const select = chooser || selectable ? this.#select : undefined;
    const valueWords = this.#host.localize(valueMessages);
    // `text` is a new object at each render, so its strings are compared instead.
    const strings = [...Object.values(text), ...Object.values(valueWords)].join();
    const renderIfChanged = (row: Sighting) => {
      const stale = this.#list.isStale(row);
      return guard([row, stale, select, disabled, language, strings], () =>
        renderRow(row, { text, valueWords, language, stale, disabled, select }),
      );
    };
    return html`<ul
      part="list"
      role="list"
      aria-labelledby="title"
      tabindex=${select ? -1 : 0}
      ?hidden=${rows.length === 0}
    >
      ${repeat(rows, (row) => row.advertisement.id, renderIfChanged)}
    </ul>`;
  }

  #mainAction(text: ScannerText) {
    const { chooser } = this.#host;
    if (chooser) return { label: text.cancel, action: () => chooser.close() };
    if (this.#list.running) return { label: text.stop, action: () => this.stop() };
    return { label: text.scan, action: () => this.start(), primary: true };
  }

  /** Undefined while there are devices to count. */
  #statusText(text: ScannerText) {
    if (this.#unsupported) return this.#radio.bluetooth ? text.noScanning : text.noBluetooth;
    if (this.#list.interruption) return text.waiting;
    if (!this.#list.running) return text.idle;
    if (this.#list.size === 0) return text.looking;
    return undefined;
  }

  #countText(shown: number, text: ScannerText) {
    const count = this.#host.formatNumber(this.#list.size);
    if (!this.#filter.trim()) return text.found(count);
    return text.matching(this.#host.formatNumber(shown), count);
  }

  get #unsupported() {
    return !this.#source && !this.#radio.waiting;
  }

  #useBluetooth(signal: AbortSignal) {
    const { chooser } = this.#host;
    const { bluetooth } = this.#radio;
    const list = this.#createList();
    this.#list = list;
    this.#source = chooser ? chooserSource(chooser.scan) : scanSourceOf(bluetooth);
    this.#mayAutostart = chooser !== undefined || bluetooth?.radio !== undefined;
    signal.addEventListener('abort', () => {
      this.#source = undefined;
      list.stop();
      chooser?.close();
    });
  }

  #createList() {
    return new ScanList({ onChange: () => this.#host.requestUpdate(), maxAge: () => this.#maxAge });
  }

  /** In ms. */
  get #maxAge() {
    const { chooser, maxAge } = this.#host;
    // A chooser drops a device when the radio does: one that another page is connected to sends nothing.
    if (chooser) return Infinity;
    return (maxAgeProperty.read(maxAge) ?? DEFAULT_MAX_AGE) * SECOND;
  }

  readonly #select = (id: string) => {
    const { chooser } = this.#host;
    const advertisement = this.#list.get(id)?.advertisement;
    if (!advertisement) return;
    if (chooser) chooser.close(advertisement);
    else emit(this.#host, 'ble-scanner-select', { advertisement });
  };

  readonly #onFilterInput = (event: Event) => {
    this.#filter = (event.target as HTMLInputElement).value;
    this.#host.requestUpdate();
  };
}
