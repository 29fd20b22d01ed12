import { define } from '../base/register.js';
import { BleTerminal } from './ble-terminal.js';

export * from './ble-terminal.js';

/**
 * @summary A serial monitor
 * @needs `send`, and `watchTraffic` or `state.line`
 * @see docs/elements/ble-terminal.md
 */
define('ble-terminal', BleTerminal);

declare global {
  interface HTMLElementTagNameMap {
    'ble-terminal': BleTerminal;
  }
}
