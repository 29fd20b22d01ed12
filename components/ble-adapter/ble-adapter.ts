import { DriverElement } from '../base/driver-element.js';
import type { BluetoothSource } from '../controllers/radio.js';
import { ViewController, type View } from '../controllers/view.js';

/**
 * Controls a Bluetooth adapter and the devices that it knows. It needs a bridge that was started with `--admin`,
 * or a virtual radio: a browser gives pages no such control.
 *
 * @tag ble-adapter
 * @csspart base - The card.
 * @csspart name - The adapter's name.
 * @csspart status - Its address, or why it cannot be controlled.
 * @csspart button - Each button.
 * @csspart switch - Each switch.
 * @csspart field - Each text field.
 * @csspart list - The list of devices, which scrolls.
 * @csspart device - Each device.
 * @csspart passkey - The passkey, while pairing.
 * @cssstate loading - The code of its body has not arrived yet.
 * @cssstate powered - The adapter is on.
 * @cssstate pairing - A device is being paired.
 * @cssstate simulated - The adapter is a virtual one.
 * @cssstate stale - What is shown is from before the adapter was lost.
 * @cssstate unsupported - This Bluetooth has no adapter control, or does not allow it.
 */
export class BleAdapter extends DriverElement<BluetoothSource> {
  static override properties = {
    bluetooth: { attribute: false },
    disabled: { type: Boolean, reflect: true },
  };

  /** The Bluetooth to use, such as `bridgeBluetooth(url)`, in place of the driver's. */
  declare bluetooth?: Bluetooth;
  /** Disables the controls. */
  disabled = false;

  readonly #view = new ViewController<BleAdapter, View>(this, () => import('./view.js'));

  protected override render(): unknown {
    return this.#view.render();
  }
}
