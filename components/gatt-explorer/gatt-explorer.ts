import { DriverElement } from '../base/driver-element.js';
import { ViewController, type View } from '../controllers/view.js';

/**
 * A tool for working out an undocumented device: its services, characteristics and descriptors, to read, write and
 * subscribe to; a log that marks the bytes that change; and a finder that tells where in the frames a number lies.
 * It works under any driver, and loads on first use.
 *
 * @tag gatt-explorer
 * @csspart base - The card.
 * @csspart note - Why there is nothing to show, or "Last known".
 * @csspart tree - The list of services.
 * @csspart service - Each service.
 * @csspart characteristic - Each characteristic.
 * @csspart descriptor - Each descriptor.
 * @csspart value - The latest value of a characteristic or descriptor.
 * @csspart changed - Each run of bytes that differs from the frame before.
 * @csspart finder - The value finder.
 * @csspart candidate - Each layout that fits.
 * @csspart code - The code to copy.
 * @csspart tags - The HTML to copy.
 * @csspart log - The log, which keeps the latest 500 entries.
 * @csspart entry - Each entry of the log.
 * @csspart recorder - Record and Save.
 * @csspart field - Each text field and menu.
 * @csspart button - Each button.
 * @cssstate loading - The code of its body has not arrived yet.
 * @cssstate stale - The device is not connected.
 */
export class GattExplorer extends DriverElement {
  readonly #view = new ViewController<GattExplorer, View>(this, () => import('./view.js'));

  protected override render(): unknown {
    return this.#view.render();
  }
}
