import { html, nothing, type ReactiveController, type TemplateResult } from 'lit';
import { parseColor } from '../../drivers/core/color.js';
import type { BleElement } from '../base/element.js';
import { toAsciiDigits } from '../format/numbers.js';
import { messages } from './messages.js';

interface HexFieldHandlers {
  /** A person has entered a colour. */
  choose(color: string): void;
  /** `typing` or `refused` may have changed. */
  edited(): void;
}

/** Pasted text brings spaces and invisible marks, and keyboards type their own script's digits and full-width letters. */
const parseTypedColor = (text: string) =>
  parseColor(toAsciiDigits(text.normalize('NFKC')).replace(/\s/g, ''));

/** The hex field. It shows the picker's colour, except while it holds text that a person has typed. */
export class HexFieldController implements ReactiveController {
  readonly #host: BleElement;
  readonly #handlers: HexFieldHandlers;
  #draft: 'typing' | 'refused' | undefined;
  #color: string | undefined;

  constructor(host: BleElement, handlers: HexFieldHandlers) {
    this.#host = host;
    this.#handlers = handlers;
    host.addController(this);
  }

  get typing(): boolean {
    return this.#draft === 'typing';
  }

  /** What was entered is not a colour. It stays in the field. */
  get refused(): boolean {
    return this.#draft === 'refused';
  }

  get input(): HTMLInputElement | undefined {
    return this.#host.renderRoot?.querySelector<HTMLInputElement>('.field') ?? undefined;
  }

  discardDraft(): void {
    this.#draft = undefined;
  }

  render(color: string | undefined): TemplateResult {
    const text = this.#host.localize(messages);
    this.#color = color;
    return html`<input
      class="field grow"
      part="field"
      dir="ltr"
      spellcheck="false"
      autocomplete="off"
      autocapitalize="off"
      placeholder=${color ? nothing : text.unknown}
      aria-label=${text.hex}
      aria-invalid=${this.refused}
      aria-describedby=${this.refused ? 'error' : nothing}
      @input=${() => this.#setDraft('typing')}
      @change=${this.#enter}
      @blur=${this.#enter}
      @keydown=${this.#onKey}
    />`;
  }

  hostUpdated(): void {
    if (this.input && !this.#draft) this.input.value = this.#color ?? '';
  }

  #setDraft(draft: 'typing' | 'refused' | undefined) {
    this.#draft = draft;
    this.#handlers.edited();
  }

  readonly #enter = () => {
    if (!this.#draft || !this.input) return;
    const color = parseTypedColor(this.input.value);
    if (color) this.#handlers.choose(color);
    else this.#setDraft('refused');
  };

  readonly #onKey = ({ key }: KeyboardEvent) => {
    if (key === 'Enter') this.#enter();
    else if (key === 'Escape') this.#setDraft(undefined);
  };
}
