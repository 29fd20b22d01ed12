// The `ble-elements/capacitor` entry. It is here, and not with the radio, because the chooser is an element's dialog.
import { BleClientRadio } from '../../drivers/radios/capacitor/radio.js';
import { askIn } from '../ble-scanner/ask.js';

export * from '../../drivers/radios/web-bluetooth/index.js';
export type { CapacitorRadioOptions } from '../../drivers/radios/capacitor/radio.js';

/**
 * The Bluetooth of an iOS or Android app, given the `BleClient` of `@capacitor-community/bluetooth-le`. It asks
 * for permission at the first scan or connection, and `<ble-connect>` lists the matching devices in a dialog.
 */
export class CapacitorRadio extends BleClientRadio {
  /** @internal */
  readonly chooseFor = askIn;
}
