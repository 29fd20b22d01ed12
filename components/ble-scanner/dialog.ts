import type { Advertisement } from '../../drivers/radios/radio.js';
import type { ChooserScan } from '../../drivers/radios/web-bluetooth/chooser.js';
import type { DriverElement } from '../base/driver-element.js';
import { define } from '../base/register.js';
import type { BluetoothSource } from '../controllers/radio.js';
import { BleScanner } from './ble-scanner.js';

/**
 * Asks a person which device, in a modal dialog. It opens inside the host's shadow root, so that it has the
 * host's language and tokens. Gives null if it is cancelled.
 */
export async function chooseInDialog(
  host: DriverElement<BluetoothSource>,
  scan: ChooserScan,
): Promise<Advertisement | null> {
  const root = host.shadowRoot;
  if (scan.signal.aborted || !host.isConnected || !root) return null;
  const opener = root.activeElement;
  define('ble-scanner', BleScanner);
  const scanner = document.createElement('ble-scanner');
  scanner.messages = host.messages;
  // So that it can say if the radio is simulated.
  scanner.bluetooth = host.source?.bluetooth;
  try {
    return await waitForChoice(scanner, root, scan, host.sourceSignal);
  } finally {
    scanner.shadowRoot?.querySelector('dialog')?.close();
    scanner.remove();
    restoreFocus(root, opener);
  }
}

function waitForChoice(scanner: BleScanner, root: ShadowRoot, scan: ChooserScan, sourceSignal: AbortSignal) {
  return new Promise<Advertisement | null>((resolve) => {
    scanner.chooser = { scan, close: (choice) => resolve(choice ?? null) };
    scan.signal.addEventListener('abort', () => resolve(null));
    sourceSignal.addEventListener('abort', () => resolve(null), { signal: scan.signal });
    root.append(scanner);
  });
}

function restoreFocus(root: ShadowRoot, opener: Element | null) {
  // Safari does not focus a button that is clicked, and a render may have replaced the one that had the focus.
  const target = opener?.isConnected ? (opener as HTMLElement) : root.querySelector('button');
  target?.focus();
}
