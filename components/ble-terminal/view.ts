import { html, nothing } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import { live } from 'lit/directives/live.js';
import { BleError } from '../../drivers/core/errors.js';
import { download } from '../base/download.js';
import { announce } from '../base/events.js';
import type { View } from '../controllers/view.js';
import { controlStyles } from '../styles/controls.js';
import { CHEVRON, CLOCK, DOWNLOAD, icon } from '../styles/icons.js';
import type { BleTerminal } from './ble-terminal.js';
import { FollowEndController } from './follow-end.js';
import { InputHistory } from './history.js';
import { renderRows, type Words } from './log-view.js';
import { messages } from './messages.js';
import { styles } from './styles.js';
import { toFileText } from './text.js';

const BIN = 'M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13';
/** A screen reader is read the log unless this many rows have come within so many ms. */
const BUSY = { rows: 5, within: 5000 };

class TerminalView implements View {
  readonly styles = [controlStyles, styles];

  readonly #host: BleTerminal;
  readonly #history = new InputHistory();
  readonly #end: FollowEndController;

  constructor(host: BleTerminal) {
    this.#host = host;
    this.#end = new FollowEndController(host, () => this.#logBox());
  }

  render(): unknown {
    const host = this.#host;
    const words = host.localize(messages);
    const hasRows = host.logController.log.blocks.length > 0;
    return html`<div class="card" part="base" role="group" aria-labelledby="label">
      <div class="row head">
        <b class="grow" id="label" part="label">${host.label ?? words.terminal}</b>
        ${this.#renderTools(words)}
      </div>
      <div class="screen">
        <div
          class=${classMap({ log: true, timed: host.timestamps })}
          part="log"
          role="log"
          dir="ltr"
          tabindex=${hasRows ? 0 : -1}
          aria-labelledby="label"
          aria-live=${this.#isBusy() ? 'off' : 'polite'}
          @scroll=${this.#end.onScroll}
        >
          ${renderRows(host, words)}
        </div>
        ${this.#end.isFollowing || !hasRows ? nothing : this.#renderLatest(words)}
      </div>
      ${this.#renderForm(words)} ${host.renderFailure()}
    </div>`;
  }

  #renderTools(words: Words) {
    const host = this.#host;
    const isOff = host.disabled || !host.source;
    const iconButton = (name: string, path: string, onClick: () => void, pressed?: boolean) =>
      html`<button
        class="quiet"
        part="button"
        aria-label=${name}
        title=${name}
        aria-pressed=${pressed ?? nothing}
        ?disabled=${isOff}
        @click=${onClick}
      >
        ${icon(path)}
      </button>`;
    const toggle = (view: 'hex' | 'timestamps') => () => {
      host[view] = !host[view];
    };
    return html`<div class="row tools">
      <button class="quiet" part="button" aria-pressed=${host.hex} ?disabled=${isOff} @click=${toggle('hex')}>
        ${words.hex}
      </button>
      ${iconButton(words.timestamps, CLOCK, toggle('timestamps'), host.timestamps)}
      ${iconButton(words.save, DOWNLOAD, () => this.#save(words))}
      ${iconButton(words.clear, BIN, () => host.clear())}
    </div>`;
  }

  #renderLatest(words: Words) {
    const jump = () => {
      this.#end.resume();
      // The button is about to go.
      this.#logBox()?.focus();
    };
    return html`<button class="primary latest" part="button" @click=${jump}>
      ${icon(CHEVRON)}${words.latest}
    </button>`;
  }

  #renderForm(words: Words) {
    const { value, disabled, linked, state } = this.#host;
    // A person who is typing keeps the focus through a reconnection.
    const canType = !disabled && (linked || state?.status === 'reconnecting');
    return html`<form class="row" @submit=${this.#onSubmit}>
      <input
        class="field grow"
        part="field"
        aria-label=${words.message}
        placeholder=${words.message}
        autocomplete="off"
        autocapitalize="off"
        autocorrect="off"
        spellcheck="false"
        enterkeyhint="send"
        .value=${live(value ?? '')}
        ?disabled=${!canType}
        @input=${this.#onInput}
        @keydown=${this.#onKeyDown}
      />
      <button class="primary" part="button" ?disabled=${disabled || !linked}>${words.send}</button>
    </form>`;
  }

  #logBox() {
    return this.#host.renderRoot.querySelector<HTMLElement>('.log');
  }

  #isBusy() {
    const rows = this.#host.logController.log.latest(BUSY.rows);
    const [oldest] = rows;
    return rows.length === BUSY.rows && oldest !== undefined && Date.now() - oldest.time < BUSY.within;
  }

  #edit(value: string) {
    this.#host.value = value;
    announce(this.#host, 'input');
  }

  readonly #onInput = (event: Event) => this.#edit((event.target as HTMLInputElement).value);

  readonly #onKeyDown = (event: KeyboardEvent) => {
    if (event.isComposing || (event.key !== 'ArrowUp' && event.key !== 'ArrowDown')) return;
    const recalled = this.#history.step(event.key === 'ArrowUp' ? 1 : -1, this.#host.value);
    if (recalled === undefined) return;
    event.preventDefault();
    this.#edit(recalled);
  };

  readonly #onSubmit = (event: Event) => {
    event.preventDefault();
    void this.#send();
  };

  async #send() {
    const host = this.#host;
    const { source, sourceSignal, lineEnding, logController } = host;
    if (!source) return;
    const message = String(host.value ?? '');
    this.#history.add(message);
    announce(host, 'change');
    host.value = '';
    this.#end.resume();
    logController.addUnreported('sent', message);
    const worked = await host.attempt(() => {
      if (typeof source.send !== 'function') {
        throw new BleError('invalid-value', 'This driver cannot send text. Use type="uart".');
      }
      return lineEnding ? source.send(message, { lineEnding }) : source.send(message);
    });
    if (worked || sourceSignal.aborted) return;
    logController.addUnreported('failed', message);
    if (host.value === '') host.value = message;
  }

  #save(words: Words) {
    const host = this.#host;
    const text = toFileText(host.logController.log, { hex: host.hex, timestamps: host.timestamps, words });
    download(host, new Blob([text], { type: 'text/plain' }), `${host.label ?? words.terminal}.txt`);
  }
}

export const createView = (host: BleTerminal): View => new TerminalView(host);
