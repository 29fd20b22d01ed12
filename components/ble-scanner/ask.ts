import { BleError } from '../../drivers/core/errors.js';
import type { Choose } from '../../drivers/radios/web-bluetooth/chooser.js';
import type { DriverElement } from '../base/driver-element.js';
import { loadWithRetries } from '../controllers/on-demand.js';

/** Asks a person, in a dialog of the element that they pressed. The dialog is fetched when it is first needed. */
export function askIn(opener: object): Choose {
  const host = opener as DriverElement;

  async function loadDialog() {
    if (!host.isConnected) throw new BleError('cancelled');
    // With the scanner's view, so that the dialog never opens empty.
    const [dialog] = await Promise.all([import('./dialog.js'), import('./view.js')]);
    return dialog;
  }

  return async (_devices, scan) => {
    const { chooseInDialog } = await loadWithRetries(host, loadDialog, scan.signal);
    return chooseInDialog(host, scan);
  };
}
