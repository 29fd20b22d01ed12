// The `ble-elements/bridge` entry. The chooser's dialog hangs on this, not on <ble-connect>, so that a page with
// no bridge has none of the scanner in its bundle.
import type { WebSocketClass } from '../../drivers/radios/bridge/channel.js';
import { BridgeRadio } from '../../drivers/radios/bridge/radio.js';
import {
  createBluetooth,
  type Choose,
  type RadioBluetooth,
} from '../../drivers/radios/web-bluetooth/index.js';
import { askIn } from '../ble-scanner/ask.js';

export * from '../../drivers/radios/web-bluetooth/index.js';
export type { BridgeRadio };

export interface BridgeOptions {
  /** For a Node that has none of its own: pass that of the `ws` package. */
  WebSocket?: WebSocketClass;
  /** Picks among the matching devices. By default `<ble-connect>` asks, and code gets the first that is heard. */
  choose?: Choose;
}

/** Web Bluetooth on the adapter of a bridge, given the URL that it printed. It connects on first use. */
export function bridgeBluetooth(url: string | URL, options: BridgeOptions = {}): RadioBluetooth<BridgeRadio> {
  return createBluetooth(new BridgeRadio(url, options.WebSocket), {
    choose: options.choose,
    chooseFor: askIn,
  });
}
