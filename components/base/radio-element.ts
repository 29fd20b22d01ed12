import { html, type CSSResult, type PropertyDeclarations, type TemplateResult } from 'lit';
import { BleError } from '../../drivers/core/errors.js';
import type { Radio } from '../../drivers/radios/radio.js';
import { messages as device } from '../ble-device/messages.js';
import type { StateSource } from './capabilities.js';
import { DriverElement } from './driver-element.js';
import type { messages as common } from './messages.js';

/** Web Bluetooth, with the radio under it if it is one of the kit's. */
export type AnyBluetooth = Bluetooth & { readonly radio?: Radio };

/** What an element that is about Bluetooth itself needs of a driver. */
export interface BluetoothSource extends StateSource {
  readonly bluetooth?: Bluetooth;
}

/** @internal What a view may use of its element. */
export interface ViewHost {
  localize<Section>(name: string, english: Section): Section & typeof common;
  format(value: number, options?: Intl.NumberFormatOptions): string;
  language(): string;
  setStates(...names: (string | false | undefined)[]): void;
  attempt(action: () => unknown): Promise<boolean>;
  renderFailure(failure?: BleError | string): TemplateResult | undefined;
}

/** @internal The body of an element, which is fetched when the element is first put on a page. */
export interface RadioView {
  readonly styles: readonly CSSResult[];
  /**
   * Begins on a Bluetooth, until the signal aborts. It is undefined if the browser has none, and null while a
   * `<ble-device>` has yet to give one.
   */
  attach(bluetooth: AnyBluetooth | undefined | null, signal: AbortSignal): void;
  render(): unknown;
}

/** An element that shows a Bluetooth rather than a device: its `bluetooth`, else its driver's, else the browser's. */
export class RadioElement extends DriverElement<BluetoothSource> {
  static override properties: PropertyDeclarations = {
    bluetooth: { attribute: false },
    disabled: { type: Boolean, reflect: true },
  };

  /** The Bluetooth to use, such as `bridgeBluetooth(url)`, in place of the driver's. */
  declare bluetooth?: Bluetooth;
  /** Disables the controls. */
  disabled = false;

  /** @internal */
  protected view: RadioView | undefined;

  #loading: Promise<unknown> | undefined;
  #attached: { bluetooth: AnyBluetooth | undefined | null; ending: AbortController } | undefined;

  /** @internal */
  protected loadView?(host: ViewHost): Promise<RadioView>;

  /** @internal */
  protected override mounted(signal: AbortSignal): void {
    this.#loading ??= this.attempt(() => this.#load());
    signal.addEventListener('abort', () => this.#detach());
  }

  protected override willUpdate(): void {
    if (!this.view || !this.isConnected) return;
    const awaited = !!this.for || !!this.closest('ble-device');
    const bluetooth =
      this.bluetooth ?? this.source?.bluetooth ?? (awaited && !this.source ? null : navigator.bluetooth);
    if (this.#attached && this.#attached.bluetooth === bluetooth) return;
    this.#detach();
    this.failure = undefined;
    this.#attached = { bluetooth, ending: new AbortController() };
    this.view.attach(bluetooth, this.#attached.ending.signal);
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    await super.getUpdateComplete();
    await this.#loading;
    return super.getUpdateComplete();
  }

  protected override render(): unknown {
    return this.view?.render() ?? html`${this.renderFailure()}`;
  }

  #detach() {
    this.#attached?.ending.abort();
    this.#attached = undefined;
  }

  async #load() {
    try {
      this.view = await this.loadView!({
        localize: (name, english) => this.localize(name, english),
        format: (value, options) => this.format(value, options),
        language: () => this.language,
        setStates: (...names) => this.setStates(...names),
        attempt: (action) => this.attempt(action),
        renderFailure: (failure) => this.renderFailure(failure),
      });
    } catch (cause) {
      this.#loading = undefined;
      throw new BleError('unknown', this.localize('device', device).loadFailed, { cause });
    }
    const root = this.renderRoot as ShadowRoot;
    root.adoptedStyleSheets = [
      ...root.adoptedStyleSheets,
      ...this.view.styles.map((style) => style.styleSheet!),
    ];
    this.requestUpdate();
  }
}
