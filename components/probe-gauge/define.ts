import { define } from '../base/register.js';
import { ProbeGauge } from './probe-gauge.js';

export * from './probe-gauge.js';

define('probe-gauge', ProbeGauge);

declare global {
  interface HTMLElementTagNameMap {
    'probe-gauge': ProbeGauge;
  }
}
