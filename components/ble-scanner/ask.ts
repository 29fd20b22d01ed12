import type { Choose } from '../../drivers/radios/web-bluetooth/chooser.js';
import type { BleElement } from '../base/element.js';

/** Asks a person, in a dialog of the element that they pressed. It is fetched when it is first needed. */
export const askIn =
  (opener: object): Choose =>
  async (_devices, scan) =>
    (await import('./dialog.js')).chooseInDialog(opener as BleElement, scan);
