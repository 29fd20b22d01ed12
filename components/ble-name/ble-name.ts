import { html, nothing } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import type { StateSource } from '../../drivers/core/state-source.js';
import { DriverElement } from '../base/driver-element.js';
import { CHECK, CLOSE, icon, PENCIL } from '../styles/icons.js';
import { DASH } from '../format/dash.js';
import { baseStyles } from '../styles/base.js';
import { controlStyles } from '../styles/controls.js';
import { messages } from './messages.js';
import { styles } from './styles.js';

/** What `<ble-name>` needs of a driver. With no `setName`, it only shows. */
export interface Nameable extends StateSource {
  setName?(name: string): Promise<unknown>;
}

/**
 * Shows a device's name, and renames it where the driver can.
 *
 * @tag ble-name
 * @csspart base - The row that holds it all.
 * @csspart name - The name.
 * @csspart field - The text field, while renaming.
 * @csspart button - Each button.
 * @cssstate editing - The text field is open.
 * @cssstate stale - The device is not connected.
 */
export class BleName extends DriverElement<Nameable> {
  static override styles = [baseStyles, controlStyles, styles];
  static override properties = { disabled: { type: Boolean, reflect: true } };

  /** Disables renaming. */
  disabled = false;

  /** The name as it was when editing began; undefined when not editing. */
  #nameBeforeEdit: string | undefined;

  /** @internal */
  protected override driverChanged(): void {
    this.#nameBeforeEdit = undefined;
  }

  protected override render(): unknown {
    const nameBeforeEdit = this.#nameBeforeEdit;
    this.toggleStates({ editing: nameBeforeEdit !== undefined, stale: !this.linked });
    return nameBeforeEdit === undefined ? this.#renderName() : this.#renderForm(nameBeforeEdit);
  }

  #renderName() {
    const text = this.localize(messages);
    const name = this.state?.name;
    const placeholder = this.linked ? text.unnamed : DASH;
    return html`<div class="row" part="base">
      <bdi class=${classMap({ stale: !this.linked || !name })} part="name">${name || placeholder}</bdi>
      ${this.source?.setName ? this.#renderRenameButton(text.rename) : nothing}
    </div>`;
  }

  #renderRenameButton(label: string) {
    return html`<button
      class="quiet"
      part="button"
      aria-label=${label}
      ?disabled=${this.#locked}
      @click=${this.#open}
    >
      ${icon(PENCIL)}
    </button>`;
  }

  #renderForm(name: string) {
    const text = this.localize(messages);
    return html`<form class="row" part="base" @submit=${this.#save} @keydown=${this.#onKey}>
        <input
          class="field grow"
          part="field"
          dir="auto"
          value=${name}
          aria-label=${text.name}
          aria-invalid=${this.failure?.code === 'invalid-value'}
          aria-describedby=${this.failure ? 'error' : nothing}
        />
        <button class="primary" part="button" aria-label=${text.save} ?disabled=${this.#locked}>
          ${icon(CHECK)}
        </button>
        <button type="button" part="button" aria-label=${text.cancel} @click=${this.#close}>
          ${icon(CLOSE)}
        </button>
      </form>
      ${this.renderFailure()}`;
  }

  get #locked() {
    return this.disabled || !this.linked;
  }

  get #field() {
    return this.renderRoot.querySelector('input');
  }

  async #open() {
    await this.#switchView(this.state?.name ?? '');
    this.#field?.focus();
    this.#field?.select();
  }

  async #close() {
    await this.#switchView(undefined);
    this.renderRoot.querySelector('button')?.focus();
  }

  #switchView(nameBeforeEdit: string | undefined) {
    this.#nameBeforeEdit = nameBeforeEdit;
    this.failure = undefined;
    this.requestUpdate();
    return this.updateComplete;
  }

  #onKey(event: KeyboardEvent) {
    if (event.key !== 'Escape' || event.isComposing) return;
    // Escape here must not also close a dialog around the element.
    event.preventDefault();
    void this.#close();
  }

  async #save(event: SubmitEvent) {
    event.preventDefault();
    const name = this.#field?.value.trim() ?? '';
    if (name !== this.state?.name) {
      const saved = await this.attempt(() => this.source?.setName?.(name));
      if (!saved) return;
    }
    await this.#close();
  }
}
