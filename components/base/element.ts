import { html, LitElement, type CSSResultGroup, type PropertyDeclarations, type TemplateResult } from 'lit';
import { toBleError, type BleError } from '../../drivers/core/errors.js';
import type { MessageOverrides } from '../i18n/catalogue.js';
import { emit } from './events.js';
import { icon, WARNING } from '../styles/icons.js';
import { formatNumber, languageOf, translationOf, watchLanguage } from '../i18n/language.js';
import { messages as common } from '../i18n/messages.js';
import { baseStyles } from '../styles/base.js';

export type { BleErrorEvent } from './events.js';

/**
 * What all the elements share: tokens, language, custom states and the way that a failure is shown.
 *
 * @fires {BleErrorEvent} ble-error - Something that the element tried has failed.
 * @csspart error - The message that says what failed.
 * @cssprop --ble-accent - The brand colour: main buttons, handles and the focus ring.
 * @cssprop --ble-on-accent - Text on the accent. Black or white is chosen for you.
 * @cssprop --ble-text - Text.
 * @cssprop --ble-muted - Secondary text, and values that are not live.
 * @cssprop --ble-surface - The background of a card.
 * @cssprop --ble-fill - The background of a button or track.
 * @cssprop --ble-border - Outlines and dividers.
 * @cssprop --ble-success - Connected, or done.
 * @cssprop --ble-warning - Needs attention.
 * @cssprop --ble-danger - Errors and alarms.
 * @cssprop --ble-font-family - The typeface.
 * @cssprop --ble-font-size - The text size, which spacing follows.
 * @cssprop --ble-space - The unit of gaps and padding.
 * @cssprop --ble-radius - The corner radius of a control.
 * @cssprop --ble-duration - The length of a transition.
 * @cssprop --ble-focus - The focus ring, as an `outline` value.
 */
export class BleElement extends LitElement {
  static override styles: CSSResultGroup = baseStyles;
  static override properties: PropertyDeclarations = {
    messages: { attribute: false },
    failure: { state: true },
  };

  /** Replaces strings for this element alone. */
  declare messages?: MessageOverrides;

  /** @internal Why the last action failed, until the next one begins. */
  declare protected failure?: BleError;
  /** @internal */
  protected readonly internals = this.attachInternals();
  /** @internal The nearest `lang`. */
  protected language = 'en';

  #mounted: AbortController | undefined;

  override connectedCallback(): void {
    super.connectedCallback();
    const { signal } = (this.#mounted = new AbortController());
    const translate = () => {
      this.language = languageOf(this);
      this.requestUpdate();
    };
    watchLanguage(this, translate, signal);
    translate();
    // `input` is composed, and an inner field's must not pass for the element's own.
    this.renderRoot.addEventListener('input', (event) => event.stopPropagation(), { signal });
    this.mounted?.(signal);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#mounted?.abort();
  }

  /** @internal Called on each insertion, with a signal that aborts on removal: the place to add listeners. */
  protected mounted?(signal: AbortSignal): void;

  /** @internal One section of the catalogue and the common one, in the element's language. */
  protected localize<Section>(name: string, english: Section): Section & typeof common {
    const replaced = (section: string) => ({
      ...translationOf(this.language, section),
      ...this.messages?.[section as keyof MessageOverrides],
    });
    return { ...common, ...replaced('common'), ...english, ...replaced(name) };
  }

  /** @internal */
  protected format(value: number, options?: Intl.NumberFormatOptions): string {
    return formatNumber(this.language, value, options);
  }

  /** @internal Replaces the custom states with those that are named. */
  protected setStates(...names: (string | false | undefined)[]): void {
    // A server has no custom states.
    const { states } = this.internals as Partial<ElementInternals>;
    for (const name of states ?? []) if (!names.includes(name)) states?.delete(name);
    for (const name of names) if (name) states?.add(name);
  }

  /** @internal Runs an action, and tells whether it worked. A failure is shown and fired, once, and never thrown. */
  protected async attempt(action: () => unknown): Promise<boolean> {
    this.failure = undefined;
    try {
      await action();
      return true;
    } catch (thrown) {
      const error = toBleError(thrown);
      // Merged calls all reject with one error.
      if (error.code !== 'cancelled' && error !== this.failure)
        emit(this, 'ble-error', { error: (this.failure = error) });
      return false;
    }
  }

  /** @internal */
  protected renderFailure(failure: BleError | string | undefined = this.failure): TemplateResult | undefined {
    if (!failure) return;
    const text = typeof failure === 'string' ? failure : this.localize('common', {}).error(failure);
    return html`<div class="notice row" id="error" part="error" role="alert">
      ${icon(WARNING)}<span class="grow">${text}</span>
    </div>`;
  }
}
