import { html } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { repeat } from 'lit/directives/repeat.js';
import { emit } from '../base/events.js';
import { icon } from '../styles/icons.js';
import type { ViewHost } from '../base/lazy-element.js';
import type { AnyBluetooth, RadioView } from '../base/radio-element.js';
import { listStyles } from '../styles/list.js';
import { controlStyles } from '../styles/controls.js';
import type { BleScanner } from './ble-scanner.js';
import { browserFeed, chooserFeed, radioFeed, type Feed } from './feeds.js';
import { messages } from './messages.js';
import { renderRow } from './row.js';
import { Scan } from './scan.js';
import { styles } from './styles.js';

const RADAR =
  'M12 12v.1M8.5 8.5a5 5 0 0 0 0 7m7 0a5 5 0 0 0 0-7M5.6 5.6a9 9 0 0 0 0 12.8m12.8 0a9 9 0 0 0 0-12.8';
/** A list longer than this gets a filter. */
const SHORT_LIST = 6;
const DEFAULT_MAX_AGE = 30;

/** @internal */
export class ScannerView implements RadioView {
  readonly styles = [controlStyles, listStyles, styles];
  readonly #element: BleScanner;
  readonly #host: ViewHost;
  #scan: Scan;
  #feed: Feed | undefined;
  #obstacle: 'noBluetooth' | 'noScanning' | undefined;
  /** Whether `autostart` may still start a scan on this Bluetooth. */
  #mayAutostart = false;
  /** Undefined until the list has been long. The field then stays, since it may have the focus. */
  #filter: string | undefined;
  #shown = false;

  constructor(element: BleScanner, host: ViewHost) {
    this.#element = element;
    this.#host = host;
    this.#scan = this.#newScan();
  }

  attach(bluetooth: AnyBluetooth | undefined | null, signal: AbortSignal): void {
    const { chooser } = this.#element;
    const scan = (this.#scan = this.#newScan());
    if (chooser) this.#feed = chooserFeed(chooser.scan);
    else if (bluetooth?.radio) this.#feed = radioFeed(bluetooth.radio);
    else this.#feed = bluetooth?.requestLEScan ? browserFeed(bluetooth) : undefined;
    this.#obstacle = this.#feed || bluetooth === null ? undefined : bluetooth ? 'noScanning' : 'noBluetooth';
    this.#mayAutostart = !!(chooser ?? bluetooth?.radio);
    signal.addEventListener('abort', () => {
      this.#feed = undefined;
      scan.stop();
      chooser?.done(null);
    });
  }

  async start(): Promise<void> {
    const feed = this.#feed;
    this.#mayAutostart = false;
    if (feed) await this.#host.attempt(() => this.#scan.start(feed));
  }

  stop(): void {
    this.#mayAutostart = false;
    this.#scan.stop();
  }

  updated(): void {
    const { autostart, chooser, disabled, renderRoot, isConnected } = this.#element;
    // Later, since starting asks for another render.
    if (this.#mayAutostart && (chooser || (autostart && !disabled))) queueMicrotask(() => void this.start());
    if (!chooser || this.#shown || !isConnected) return;
    this.#shown = true;
    renderRoot.querySelector('dialog')!.showModal();
  }

  render(): unknown {
    const { chooser, disabled } = this.#element;
    const text = this.#host.localize(messages);
    const { running, size, interruption } = this.#scan;
    if (size > SHORT_LIST) this.#filter ??= '';
    const rows = this.#scan.rows(this.#filter ?? '');
    const count = this.#host.format(size);
    const state = interruption ? text.waiting : !running ? text.idle : size ? '' : text.looking;
    const tally = this.#filter?.trim()
      ? text.matching(this.#host.format(rows.length), count)
      : text.found(count);
    this.#host.setStates(running && 'scanning', this.#obstacle && 'unsupported');

    const card = html`<div class="card" part="base">
      <div class="row head">
        <span class="badge ${running && !interruption ? 'on' : ''}">${icon(RADAR)}</span>
        <div class="grow">
          <b id="title">${chooser ? text.choose : text.title}</b>
          <span class="muted" part="status">
            <span role="status">${this.#obstacle ? text[this.#obstacle] : state}</span>${state ? '' : tally}
          </span>
        </div>
        <button
          class=${running || chooser ? '' : 'primary'}
          part="button"
          ?disabled=${disabled || !this.#feed}
          @click=${() => (chooser ? chooser.done(null) : running ? this.stop() : this.start())}
        >
          ${chooser ? text.cancel : running ? text.stop : text.scan}
        </button>
      </div>
      ${this.#host.renderFailure(interruption)}
      <input
        class="field"
        part="field"
        type="search"
        aria-label=${text.filter}
        placeholder=${text.filter}
        ?hidden=${this.#filter === undefined}
        ?disabled=${disabled}
        @input=${this.#onFilter}
      />
      ${this.#renderList(rows, text)} ${chooser ? html`<span class="muted">${text.hint}</span>` : ''}
    </div>`;
    return chooser
      ? html`<dialog aria-labelledby="title" @close=${() => chooser.done(null)}>${card}</dialog>`
      : card;
  }

  #renderList(rows: ReturnType<Scan['rows']>, text: typeof messages.english & { lastKnown: string }) {
    const { chooser, selectable, disabled } = this.#element;
    const select = chooser || selectable ? this.#select : undefined;
    const { format } = this.#host;
    const shared = [select, disabled, this.#host.language(), Object.values(text).join()];
    return html`<ul
      part="list"
      role="list"
      aria-labelledby="title"
      tabindex=${select ? -1 : 0}
      ?hidden=${!rows.length}
    >
      ${repeat(
        rows,
        ({ advertisement }) => advertisement.id,
        (row) => {
          const stale = this.#scan.isStale(row);
          return guard([row, stale, ...shared], () =>
            renderRow(row, { text, format, stale, disabled, select }),
          );
        },
      )}
    </ul>`;
  }

  #newScan() {
    const element = this.#element;
    // A chooser drops a device when the radio does: one that another page is connected to sends nothing.
    const maxAge = () =>
      element.chooser ? Infinity : (element.maxAge > 0 ? element.maxAge : DEFAULT_MAX_AGE) * 1000;
    return new Scan(() => element.requestUpdate(), maxAge);
  }

  readonly #select = (id: string) => {
    const { chooser } = this.#element;
    const advertisement = this.#scan.get(id)?.advertisement;
    if (!advertisement) return;
    if (chooser) chooser.done(advertisement);
    else emit(this.#element, 'ble-scanner-select', { advertisement });
  };

  readonly #onFilter = (event: Event) => {
    this.#filter = (event.target as HTMLInputElement).value;
    this.#element.requestUpdate();
  };
}
