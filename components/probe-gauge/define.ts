import { define } from '../base/register.js';
import { ProbeGauge } from './probe-gauge.js';

export * from './probe-gauge.js';

/**
 * @summary A temperature, with target and alarms
 * @needs `state.probes`
 * @see docs/devices/thermometers.md
 */
define('probe-gauge', ProbeGauge);

declare global {
  interface HTMLElementTagNameMap {
    'probe-gauge': ProbeGauge;
  }
}
