import type { LibraryRadioOptions } from '../library/backend.js';
import { timeoutOf } from '../library/deadline.js';
import { LibraryRadio } from '../library/radio.js';
import type { RememberedDevice } from '../radio.js';
import type { BleClient } from './api.js';
import { PluginBackend } from './backend.js';
import { loadDevices, saveDevices } from './remembered.js';

export interface CapacitorRadioOptions extends LibraryRadioOptions {
  /** Passed to the plugin's `initialize`. Set it if the Android manifest has `neverForLocation`. */
  androidNeverForLocation?: boolean;
}

/** A radio on the `BleClient` of `@capacitor-community/bluetooth-le`. */
export class BleClientRadio extends LibraryRadio {
  readonly #backend: PluginBackend;

  constructor(client: BleClient, options: CapacitorRadioOptions = {}) {
    if (typeof client?.requestLEScan !== 'function') {
      throw new TypeError('CapacitorRadio takes the BleClient of "@capacitor-community/bluetooth-le".');
    }
    const timeout = timeoutOf(options);
    const backend = new PluginBackend(client, timeout, options.androidNeverForLocation);
    super(backend, timeout);
    this.#backend = backend;
  }

  /** @internal Whether `available()` may bring up the system's request for permission. */
  get willAskPermission(): boolean {
    return !this.#backend.hasStarted;
  }

  /** True until the plugin says otherwise, since asking it would ask for permission as the page loads. */
  async hasAdapter(): Promise<boolean> {
    return !this.#backend.isUnsupported;
  }

  /** The devices that were chosen in this app, which are kept in `localStorage`. */
  async remembered(): Promise<readonly RememberedDevice[]> {
    return loadDevices();
  }

  async remember(device: RememberedDevice): Promise<void> {
    saveDevices([...loadDevices().filter(({ id }) => id !== device.id), device]);
  }

  async forget(device: string): Promise<void> {
    const devices = loadDevices();
    const others = devices.filter(({ id }) => id !== device);
    if (others.length < devices.length) saveDevices(others);
  }
}
