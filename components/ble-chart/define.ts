import { define } from '../base/register.js';
import { BleChart } from './ble-chart.js';

export * from './ble-chart.js';

define('ble-chart', BleChart);

declare global {
  interface HTMLElementTagNameMap {
    'ble-chart': BleChart;
  }
}
