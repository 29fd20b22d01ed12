import type { Advertisement } from '../../drivers/radios/radio.js';
import type { ChooserScan } from '../../drivers/radios/web-bluetooth/chooser.js';
import { DriverElement } from '../base/driver-element.js';
import { flag } from '../base/properties.js';
import type { BluetoothSource } from '../controllers/radio.js';
import { ViewController } from '../controllers/view.js';
import { maxAgeProperty } from './properties.js';
import type { ScannerView } from './view.js';

export type BleScannerSelectEvent = CustomEvent<{ advertisement: Advertisement }>;

declare global {
  interface GlobalEventHandlersEventMap {
    'ble-scanner-select': BleScannerSelectEvent;
  }
}

/**
 * Lists the devices nearby, with their signal, services, beacons and readings. It scans on the bridge, on a virtual radio,
 * and in a browser that has `requestLEScan`.
 *
 * @tag ble-scanner
 * @fires {BleScannerSelectEvent} ble-scanner-select - With `selectable`, a person picked a device.
 * @csspart base - The card.
 * @csspart status - How many devices are in sight, or why there can be no scan.
 * @csspart button - Each button.
 * @csspart field - The filter, which appears when the list is long.
 * @csspart list - The list, which scrolls.
 * @csspart device - Each device.
 * @csspart name - A device's name.
 * @csspart signal - A device's signal strength.
 * @csspart beacon - Each beacon frame, and a sensor's readings.
 * @cssstate loading - The code of its body has not arrived yet.
 * @cssstate scanning - A scan is running.
 * @cssstate simulated - The radio is a virtual one.
 * @cssstate unsupported - This Bluetooth cannot scan.
 */
export class BleScanner extends DriverElement<BluetoothSource> {
  static override properties = {
    bluetooth: { attribute: false },
    disabled: { type: Boolean, reflect: true },
    autostart: flag,
    selectable: flag,
    maxAge: { ...maxAgeProperty, attribute: 'max-age' },
  };

  /** The Bluetooth to use, such as `bridgeBluetooth(url)`, in place of the driver's. */
  declare bluetooth?: Bluetooth;
  /** Disables the controls. */
  disabled = false;
  /** Scans with no click. A browser's own Bluetooth always waits for one. */
  autostart = false;
  /** Makes each device a button that fires `ble-scanner-select`. */
  selectable = false;
  /** How long a silent device stays listed, in seconds. */
  maxAge = 30;

  /** @internal Makes it a modal dialog on a chooser's scan. `close` gets no choice if it is cancelled. */
  declare chooser?: { readonly scan: ChooserScan; close(choice?: Advertisement): void };

  readonly #view = new ViewController<BleScanner, ScannerView>(this, () => import('./view.js'));

  /** Starts scanning. A failure is shown, and fired as `ble-error`. */
  async start(): Promise<void> {
    await this.updateComplete;
    await this.#view.current?.start();
  }

  /** Stops scanning. The list stays, marked as last known. */
  async stop(): Promise<void> {
    await this.updateComplete;
    this.#view.current?.stop();
  }

  protected override render(): unknown {
    return this.#view.render();
  }
}
