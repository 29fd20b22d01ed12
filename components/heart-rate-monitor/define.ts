import { define } from '../base/register.js';
import { HeartRateMonitor } from './heart-rate-monitor.js';

export * from './heart-rate-monitor.js';

/**
 * @summary Pulse, zone and contact
 * @needs `state.bpm`
 * @see docs/devices/heart-rate.md
 */
define('heart-rate-monitor', HeartRateMonitor);

declare global {
  interface HTMLElementTagNameMap {
    'heart-rate-monitor': HeartRateMonitor;
  }
}
