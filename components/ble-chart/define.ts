import { define } from '../base/register.js';
import { BleChart } from './ble-chart.js';

export * from './ble-chart.js';

/**
 * @summary Values over time
 * @needs any state, or `watch`
 * @see docs/chart.md
 */
define('ble-chart', BleChart);

declare global {
  interface HTMLElementTagNameMap {
    'ble-chart': BleChart;
  }
}
