import type { Choose } from '../../drivers/radios/web-bluetooth/chooser.js';
import type { BleElement } from '../base/element.js';

/** Asks a person, in a dialog of the element that they pressed. The dialog is fetched when it is first needed. */
export function askIn(opener: object): Choose {
  return async (_devices, scan) => {
    const { chooseInDialog } = await import('./dialog.js');
    return chooseInDialog(opener as BleElement, scan);
  };
}
