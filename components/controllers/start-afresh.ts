import { css, html } from 'lit';
import type { BleElement } from '../base/element.js';
import { icon } from '../styles/icons.js';
import { focusAfterRender } from './focus.js';
import { storageMessages } from './storage.js';

const RESTART = 'M4.5 12a7.5 7.5 0 1 0 2.4-5.5L4.5 9m0-4.5V9H9';

const styles = css`
  .question {
    flex-wrap: wrap;
    justify-content: end;
  }
  .question .grow {
    flex-basis: 12em;
  }
  .question .delete {
    background: var(--_danger);
    color: var(--_surface);
  }
`;

/** A button that deletes what an element has stored, and the question that it asks first. */
export class StartAfreshController {
  readonly #host: BleElement;
  readonly #erase: () => void;
  #isAsking = false;

  constructor(host: BleElement, erase: () => void) {
    this.#host = host;
    this.#erase = erase;
    host.addStyles([styles]);
  }

  renderButton({ iconOnly = false, disabled = false } = {}): unknown {
    const { startAfresh } = this.#host.localize(storageMessages);
    return html`<button
      id="start-afresh"
      part="button"
      title=${startAfresh}
      aria-label=${startAfresh}
      aria-expanded=${this.#isAsking}
      ?disabled=${disabled}
      @click=${this.#ask}
    >
      ${iconOnly ? icon(RESTART) : startAfresh}
    </button>`;
  }

  renderQuestion(question: 'confirmHistory' | 'confirmSettings'): unknown {
    if (!this.#isAsking) return undefined;
    const text = this.#host.localize(storageMessages);
    return html`<div
      class="row question"
      part="question"
      role="group"
      aria-labelledby="question"
      @keydown=${this.#onKeyDown}
    >
      <span class="grow" id="question">${text[question]}</span>
      <div class="row">
        <button class="delete" part="button" @click=${this.#confirm}>${text.delete}</button>
        <button id="keep" part="button" @click=${this.#close}>${text.cancel}</button>
      </div>
    </div>`;
  }

  /** Withdraws the question, as when the element has moved on to another record. */
  cancel(): void {
    this.#isAsking = false;
  }

  readonly #ask = () => {
    this.#isAsking = true;
    void focusAfterRender(this.#host, '#keep');
  };

  readonly #close = () => {
    this.cancel();
    void focusAfterRender(this.#host, '#start-afresh:enabled', '[part=base]');
  };

  readonly #confirm = () => {
    this.#erase();
    this.#close();
  };

  readonly #onKeyDown = (event: KeyboardEvent) => {
    if (event.key === 'Escape') this.#close();
  };
}
