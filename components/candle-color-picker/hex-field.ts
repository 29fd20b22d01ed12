import { html, nothing, type LitElement, type ReactiveController, type TemplateResult } from 'lit';
import { parseColor } from '../../drivers/core/color.js';

interface HexFieldHandlers {
  /** A person has entered a colour. */
  choose(color: string): void;
  /** `typing` or `refused` may have changed. */
  edited(): void;
}

/** Pasted text brings spaces and invisible marks, and some keyboards type full-width digits. */
const parseTypedColor = (text: string) => parseColor(text.normalize('NFKC').replace(/[\s\p{Cf}]/gu, ''));

/** The hex field. It shows the picker's colour, except while it holds text that a person has typed. */
export class HexFieldController implements ReactiveController {
  readonly #host: LitElement & { value: string };
  readonly #handlers: HexFieldHandlers;
  #draft: 'typing' | 'refused' | undefined;

  constructor(host: LitElement & { value: string }, handlers: HexFieldHandlers) {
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

  render(label: string): TemplateResult {
    return html`<input
      class="field grow"
      part="field"
      dir="ltr"
      spellcheck="false"
      autocomplete="off"
      autocapitalize="off"
      aria-label=${label}
      aria-invalid=${this.refused}
      aria-describedby=${this.refused ? 'error' : nothing}
      @input=${() => this.#setDraft('typing')}
      @change=${this.#enter}
      @blur=${this.#enter}
      @keydown=${this.#onKey}
    />`;
  }

  hostUpdated(): void {
    if (this.input && !this.#draft) this.input.value = this.#host.value;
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
