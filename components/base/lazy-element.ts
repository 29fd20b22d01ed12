import { adoptStyles, html, type CSSResult, type TemplateResult } from 'lit';
import { BleError } from '../../drivers/core/errors.js';
import { messages as device } from '../ble-device/messages.js';
import type { StateSource } from '../../drivers/core/state-source.js';
import { DriverElement } from './driver-element.js';
import type { commonMessages as common } from '../i18n/common.js';

/** @internal What a view may use of its element. */
export interface ViewHost {
  localize<English extends object>(messages: {
    section: string;
    english: English;
  }): English & typeof common.english;
  format(value: number, options?: Intl.NumberFormatOptions): string;
  language(): string;
  setStates(...names: (string | false | undefined)[]): void;
  attempt(action: () => unknown): Promise<boolean>;
  renderFailure(failure?: BleError | string): TemplateResult | undefined;
}

/** @internal The body of an element. */
export interface View {
  readonly styles: readonly CSSResult[];
  render(): unknown;
}

/** An element whose body is fetched when it is first put on a page, so that other pages do not pay for it. */
export class LazyElement<Source extends StateSource = StateSource> extends DriverElement<Source> {
  /** @internal */
  protected view: View | undefined;

  #loading: Promise<unknown> | undefined;

  override connectedCallback(): void {
    super.connectedCallback();
    this.#loading ??= this.attempt(() => this.#load());
  }

  /** @internal */
  protected loadView?(host: ViewHost): Promise<View>;

  protected override async getUpdateComplete(): Promise<boolean> {
    await super.getUpdateComplete();
    await this.#loading;
    return super.getUpdateComplete();
  }

  protected override render(): unknown {
    return this.view?.render() ?? html`${this.renderFailure()}`;
  }

  async #load() {
    try {
      this.view = await this.loadView!({
        localize: (messages) => this.localize(messages),
        format: (value, options) => this.formatNumber(value, options),
        language: () => this.language,
        setStates: (...names) => this.setStates(...names),
        attempt: (action) => this.attempt(action),
        renderFailure: (failure) => this.renderFailure(failure),
      });
    } catch (cause) {
      this.#loading = undefined;
      throw new BleError('unknown', this.localize(device).loadFailed, { cause });
    }
    const { elementStyles } = this.constructor as typeof LazyElement;
    adoptStyles(this.renderRoot as ShadowRoot, [...elementStyles, ...this.view.styles]);
    this.requestUpdate();
  }
}
