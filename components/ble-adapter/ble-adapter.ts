import type { ViewHost } from '../base/lazy-element.js';
import { RadioElement, type RadioView } from '../base/radio-element.js';
import type { AdapterView } from './view.js';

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
 * @cssstate powered - The adapter is on.
 * @cssstate pairing - A device is being paired.
 * @cssstate stale - What is shown is from before the adapter was lost.
 * @cssstate unsupported - This Bluetooth has no adapter control, or does not allow it.
 */
export class BleAdapter extends RadioElement {
  /** @internal */
  declare protected view: AdapterView | undefined;

  /** @internal */
  protected override async loadView(host: ViewHost): Promise<RadioView> {
    return new (await import('./view.js')).AdapterView(this, host);
  }
}
