import { html, nothing } from 'lit';
import type { StateSource } from '../../drivers/core/state-source.js';
import { DriverElement } from '../base/driver-element.js';
import { CHECK, CLOSE, icon, PENCIL } from '../styles/icons.js';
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
  #editing: string | undefined;

  /** @internal */
  protected override stateChanged(_state?: Nameable['state'], previous?: Nameable['state']): void {
    if (!previous) this.#editing = undefined;
  }

  protected override render(): unknown {
    const text = this.localize(messages);
    const name = this.state?.name;
    const locked = this.disabled || !this.linked;
    const editing = this.#editing !== undefined;
    this.setStates(editing && 'editing', !this.linked && 'stale');

    if (editing) {
      return html`<form class="row" part="base" @submit=${this.#save} @keydown=${this.#onKey}>
          <input
            class="field grow"
            part="field"
            dir="auto"
            value=${this.#editing}
            aria-label=${text.name}
            aria-invalid=${this.failure?.code === 'invalid-value'}
            aria-describedby=${this.failure ? 'error' : nothing}
          />
          <button class="primary" part="button" aria-label=${text.save} ?disabled=${locked}>
            ${icon(CHECK)}
          </button>
          <button type="button" part="button" aria-label=${text.cancel} @click=${() => this.#edit(undefined)}>
            ${icon(CLOSE)}
          </button>
        </form>
        ${this.renderFailure()}`;
    }
    return html`<div class="row" part="base">
      <bdi class=${this.linked && name ? '' : 'stale'} part="name"
        >${name || (this.linked ? text.unnamed : '–')}</bdi
      >
      ${
        this.source?.setName
          ? html`<button
              class="quiet"
              part="button"
              aria-label=${text.rename}
              ?disabled=${locked}
              @click=${() => this.#edit(name ?? '')}
            >
              ${icon(PENCIL)}
            </button>`
          : ''
      }
    </div>`;
  }

  async #edit(name: string | undefined) {
    this.#editing = name;
    this.failure = undefined;
    this.requestUpdate();
    await this.updateComplete;
    const field = this.renderRoot.querySelector('input');
    (field ?? this.renderRoot.querySelector('button'))?.focus();
    field?.select();
  }

  #onKey(event: KeyboardEvent) {
    if (event.key !== 'Escape' || event.isComposing) return;
    // Escape here must not also close a dialog around the element.
    event.preventDefault();
    void this.#edit(undefined);
  }

  async #save(event: SubmitEvent) {
    event.preventDefault();
    const name = this.renderRoot.querySelector('input')!.value.trim();
    const saved = name === this.state?.name || (await this.attempt(() => this.source?.setName?.(name)));
    if (saved) await this.#edit(undefined);
  }
}
