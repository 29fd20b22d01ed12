import type { ReactiveController } from 'lit';
import { isSimulated } from '../../drivers/core/simulated.js';
import type { StateSource } from '../../drivers/core/state-source.js';
import type { Radio } from '../../drivers/radios/radio.js';
import type { DriverElement } from '../base/driver-element.js';

/** Web Bluetooth, with the radio under it if it is one of the kit's. */
export type AnyBluetooth = Bluetooth & { readonly radio?: Radio };

/** What an element that is about Bluetooth itself needs of a driver. */
export interface BluetoothSource extends StateSource {
  readonly bluetooth?: Bluetooth;
}

type RadioHost = DriverElement<BluetoothSource> & { readonly bluetooth?: Bluetooth };

/** Finds the Bluetooth that an element shows: its own `bluetooth`, else its driver's, else the browser's. */
export class RadioController implements ReactiveController {
  /** Undefined if the browser has none, and while `waiting`. */
  bluetooth: AnyBluetooth | undefined;
  /** A `<ble-device>` has yet to give its driver, so the browser's Bluetooth would be the wrong one. */
  waiting = false;

  readonly #host: RadioHost;
  readonly #onChange: (signal: AbortSignal) => void;
  #inUse: AbortController | undefined;

  /** `onChange` is called before the next render. Its signal aborts at the next change, or when the host is removed. */
  constructor(host: RadioHost, onChange: (signal: AbortSignal) => void) {
    this.#host = host;
    this.#onChange = onChange;
    host.addController(this);
  }

  /** A bridge tells this only once it has been reached, so ask at each render. */
  get simulated(): boolean {
    return isSimulated(this.bluetooth);
  }

  hostUpdate(): void {
    const host = this.#host;
    if (!host.isConnected) return;
    const given = host.bluetooth ?? host.source?.bluetooth;
    const expectsDriver = Boolean(host.for) || host.closest('ble-device') !== null;
    const waiting = !given && !host.source && expectsDriver;
    const bluetooth = waiting ? undefined : (given ?? navigator.bluetooth);
    if (this.#inUse && bluetooth === this.bluetooth && waiting === this.waiting) return;

    this.#inUse?.abort();
    this.#inUse = new AbortController();
    this.bluetooth = bluetooth;
    this.waiting = waiting;
    host.failure = undefined;
    this.#onChange(this.#inUse.signal);
  }

  hostDisconnected(): void {
    this.#inUse?.abort();
    this.#inUse = undefined;
  }
}
