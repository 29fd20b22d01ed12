import { Driver } from '../../core/driver.js';
import type { Gatt } from '../../core/gatt.js';
import type { DriverOptions } from '../../core/options.js';
import { hostOf } from '../common/member.js';
import { withRoles } from '../common/wireless-probe.js';
import { member, type CombustionState } from './member.js';

/** A Combustion Predictive Thermometer. Its `probes` are the core and then the ambient temperature. */
export class CombustionDriver extends Driver<CombustionState> {
  constructor(options?: DriverOptions) {
    super(withRoles(member.profile), options);
  }

  protected setUp(gatt: Gatt): Promise<void> {
    return member.setUp(gatt, hostOf(this));
  }
}
