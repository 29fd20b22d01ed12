import {
  html,
  LitElement,
  type CSSResultGroup,
  type CSSResultOrNative,
  type PropertyDeclarations,
  type PropertyValues,
  type TemplateResult,
} from 'lit';
import { BleError, toBleError } from '../../drivers/core/errors.js';
import { formatNumber } from '../format/numbers.js';
import type { MessageOverrides } from '../i18n/catalogue.js';
import { commonMessages, type Localized } from '../i18n/common.js';
import { DEFAULT_LANGUAGE, languageOf, watchLanguage } from '../i18n/language.js';
import type { MessageSection } from '../i18n/messages.js';
import { translate, watchTranslations } from '../i18n/translations.js';
import { baseStyles } from '../styles/base.js';
import { icon, WARNING } from '../styles/icons.js';
import { emit } from './events.js';
import { findMistake, type TypedProperty } from './properties.js';
import { toggleState } from './states.js';
import { warnOfTextDriver } from './text-driver.js';
import { applyStyles } from './windows.js';

export type { BleErrorEvent } from './events.js';

// Members marked as internal are for controllers and views. They are left out of the published types.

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

  /** @internal `driver` is no attribute, and is watched only to warn of it. */
  static override get observedAttributes(): string[] {
    const observed = super.observedAttributes;
    return this.elementProperties.has('driver') ? [...observed, 'driver'] : observed;
  }

  /** Replaces strings for this element alone. */
  declare messages?: MessageOverrides;

  /** @internal Why the last action failed, until the next one begins. */
  declare failure?: BleError;
  /** @internal Some DOMs for tests have none, or only a part. */
  readonly internals = this.attachInternals?.() ?? ({} as ElementInternals);
  /** @internal The nearest `lang`. */
  language = DEFAULT_LANGUAGE;

  readonly #lastingErrors = new Map<unknown, BleError>();
  #addedStyles: readonly CSSResultOrNative[] = [];
  #mounted: AbortController | undefined;
  readonly #pendingWork = new Set<Promise<unknown>>();

  override connectedCallback(): void {
    super.connectedCallback();
    this.#mounted = new AbortController();
    const { signal } = this.#mounted;
    watchLanguage(this, this.#updateLanguage, signal);
    watchTranslations(this.#updateLanguage, signal);
    this.#updateLanguage();
    this.renderRoot.addEventListener('input', this.#stopInnerInput, { signal });
    this.mounted?.(signal);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#mounted?.abort();
  }

  /** `input` is composed, and an inner field's must not pass for the element's own. Slotted content's goes on. */
  readonly #stopInnerInput = (event: Event) => {
    if (this.renderRoot.contains(event.target as Node)) event.stopPropagation();
  };

  /** @internal The browser drops an element's styles when it moves to another document. */
  adoptedCallback(): void {
    if (this.renderRoot) this.#applyStyles(this.renderRoot);
  }

  /** @internal */
  protected override createRenderRoot(): HTMLElement | DocumentFragment {
    // Lit's own styles belong to this script's document, and throw in any other. A server has no documents.
    if (this.ownerDocument === globalThis.document) return super.createRenderRoot();
    const { shadowRootOptions } = this.constructor as typeof BleElement;
    const root = this.shadowRoot ?? this.attachShadow(shadowRootOptions);
    this.#applyStyles(root);
    return root;
  }

  /** @internal Adds the styles of a view that has loaded. */
  addStyles(styles: readonly CSSResultOrNative[]): void {
    this.#addedStyles = [...this.#addedStyles, ...styles];
    this.#applyStyles(this.renderRoot);
  }

  /** @internal */
  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    if (name === 'driver' && value !== null) warnOfTextDriver(this, value);
  }

  /** @internal */
  override requestUpdate(name?: PropertyKey, old?: unknown, ...rest: [TypedProperty?]): void {
    super.requestUpdate(name, old, ...rest);
    const [declaration] = rest;
    if (name === undefined || !declaration?.normalize) return;
    const given: unknown = Reflect.get(this, name);
    const normalized = declaration.normalize(given);
    if (!Object.is(normalized, given)) Reflect.set(this, name, normalized);
  }

  protected override update(changed: PropertyValues): void {
    if (changed.size > 0) this.#checkProperties();
    super.update(changed);
  }

  /** @internal Called on each insertion, with a signal that aborts on removal: the place to add listeners. */
  protected mounted?(signal: AbortSignal): void;

  /** @internal One section of the catalogue and the common one, in the element's language. */
  localize<Section extends MessageSection<object>>(messages: Section): Localized<Section> {
    return {
      ...translate(commonMessages, this.language, this.messages),
      ...translate(messages, this.language, this.messages),
    };
  }

  /** @internal */
  formatNumber(value: number, options?: Intl.NumberFormatOptions): string {
    return formatNumber(this.language, value, options);
  }

  /** @internal Turns each of the named custom states on or off. */
  toggleStates(wanted: Readonly<Record<string, boolean>>): void {
    // A server has no custom states, nor has an older browser. So our own styles use classes.
    const { states } = this.internals as Partial<ElementInternals>;
    if (!states) return;
    for (const [name, on] of Object.entries(wanted)) toggleState(states, name, on);
  }

  /**
   * @internal Runs an action, and tells whether it worked. A failure is shown and fired, and never thrown. Once
   * `signal` has aborted, the outcome no longer concerns the element and is dropped.
   */
  async attempt(action: () => unknown, signal?: AbortSignal): Promise<boolean> {
    this.failure = undefined;
    try {
      await action();
      return !signal?.aborted;
    } catch (thrown) {
      if (!signal?.aborted) this.reportFailure(thrown);
      return false;
    }
  }

  /** @internal Shows a failure and fires `ble-error`. */
  reportFailure(thrown: unknown): void {
    const error = toBleError(thrown);
    if (error.code === 'cancelled') return;
    // Merged calls all reject with one error.
    if (error === this.failure) return;
    this.failure = error;
    emit(this, 'ble-error', { error });
  }

  /**
   * @internal Shows an error for as long as its cause lasts, whatever else the element does, and fires `ble-error`
   * once. Call it again with the same `key` and no error when the cause has gone.
   */
  setLastingError(key: unknown, error: BleError | undefined): void {
    if (error?.message === this.#lastingErrors.get(key)?.message) return;
    if (error) this.#lastingErrors.set(key, error);
    else this.#lastingErrors.delete(key);
    this.requestUpdate();
    // An element that is rendered on a server has no listeners.
    if (error && this.isConnected) emit(this, 'ble-error', { error });
  }

  /** @internal Whether a property holds something that is not understood. */
  get hasMistake(): boolean {
    return this.#lastingErrors.has('properties');
  }

  /** @internal The notice for this error or text; with none, for the last failure or a lasting error. */
  renderFailure(given?: BleError | string): TemplateResult | undefined {
    const [lasting] = this.#lastingErrors.values();
    const failure = given ?? this.failure ?? lasting;
    if (!failure) return undefined;
    const text = typeof failure === 'string' ? failure : this.localize(commonMessages).error(failure);
    return html`<div class="notice row" id="error" part="error" role="alert">
      ${icon(WARNING)}<span class="grow">${text}</span>
    </div>`;
  }

  /** @internal Makes `updateComplete` wait for this work too. */
  includeInUpdate(work: Promise<unknown>): void {
    const forget = () => this.#pendingWork.delete(work);
    this.#pendingWork.add(work);
    work.then(forget, forget);
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    let complete = await super.getUpdateComplete();
    // One piece of work can lead to another, as a view that has loaded starts to read the device.
    while (this.#pendingWork.size > 0) {
      await Promise.allSettled(this.#pendingWork);
      complete = await super.getUpdateComplete();
    }
    return complete;
  }

  #applyStyles(root: HTMLElement | DocumentFragment) {
    const { elementStyles } = this.constructor as typeof BleElement;
    applyStyles(root as ShadowRoot, [...elementStyles, ...this.#addedStyles]);
  }

  #checkProperties() {
    const message = findMistake(this, (this.constructor as typeof BleElement).elementProperties);
    const error = message === undefined ? undefined : new BleError('invalid-value', message);
    this.setLastingError('properties', error);
  }

  readonly #updateLanguage = () => {
    this.language = languageOf(this);
    this.requestUpdate();
  };
}
