import type { Advertisement } from '../../drivers/radios/radio.js';
import type { ChooserScan } from '../../drivers/radios/web-bluetooth/chooser.js';
import type { BleElement } from '../base/element.js';
import { define } from '../base/register.js';
import { BleScanner } from './ble-scanner.js';

/**
 * Asks a person which device, in a modal dialog. It opens inside the host's shadow root, so that it has the
 * host's language and tokens. Gives null if it is cancelled.
 */
export function chooseInDialog(host: BleElement, scan: ChooserScan): Promise<Advertisement | null> {
  return new Promise((resolve, reject) => {
    if (scan.signal.aborted || !host.isConnected) return resolve(null);
    const root = host.shadowRoot!;
    // Safari does not focus a button that is clicked.
    const opener = (root.activeElement as HTMLElement | null) ?? root.querySelector('button');
    define('ble-scanner', BleScanner);
    const scanner = document.createElement('ble-scanner');
    let open = true;

    function done(choice: Advertisement | null) {
      if (!open) return;
      open = false;
      resolve(choice);
      scanner.shadowRoot?.querySelector('dialog')?.close();
      scanner.remove();
      (opener?.isConnected ? opener : root.querySelector('button'))?.focus();
    }

    scanner.messages = host.messages;
    scanner.chooser = { scan, done };
    // The dialog could not be fetched. The host reports that, as the failure of its own attempt.
    scanner.addEventListener('ble-error', (event) => {
      event.stopPropagation();
      reject(event.detail.error);
      done(null);
    });
    scan.signal.addEventListener('abort', () => done(null));
    root.append(scanner);
  });
}
