import type { PropertyDeclarations } from 'lit';
import type { Radio } from '../../drivers/radios/radio.js';
import type { StateSource } from '../../drivers/core/state-source.js';
import { LazyElement, type View } from './lazy-element.js';

/** Web Bluetooth, with the radio under it if it is one of the kit's. */
export type AnyBluetooth = Bluetooth & { readonly radio?: Radio };

/** What an element that is about Bluetooth itself needs of a driver. */
export interface BluetoothSource extends StateSource {
  readonly bluetooth?: Bluetooth;
}

/** @internal */
export interface RadioView extends View {
  /**
   * Begins on a Bluetooth, until the signal aborts. It is undefined if the browser has none, and null while a
   * `<ble-device>` has yet to give one.
   */
  attach(bluetooth: AnyBluetooth | undefined | null, signal: AbortSignal): void;
}

/** An element that shows a Bluetooth rather than a device: its `bluetooth`, else its driver's, else the browser's. */
export class RadioElement extends LazyElement<BluetoothSource> {
  static override properties: PropertyDeclarations = {
    bluetooth: { attribute: false },
    disabled: { type: Boolean, reflect: true },
  };

  /** The Bluetooth to use, such as `bridgeBluetooth(url)`, in place of the driver's. */
  declare bluetooth?: Bluetooth;
  /** Disables the controls. */
  disabled = false;

  /** @internal */
  declare protected view: RadioView | undefined;

  #attached: { bluetooth: AnyBluetooth | undefined | null; ending: AbortController } | undefined;

  /** @internal */
  protected override mounted(signal: AbortSignal): void {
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

  #detach() {
    this.#attached?.ending.abort();
    this.#attached = undefined;
  }
}
