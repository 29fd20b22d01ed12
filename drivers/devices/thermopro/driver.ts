import { Driver } from '../../core/driver.js';
import type { Gatt } from '../../core/gatt.js';
import type { DriverOptions } from '../../core/options.js';
import { hostOf } from '../common/member.js';
import type { ThermometerState } from '../common/probes.js';
import { member } from './member.js';

/** A ThermoPro TP25, TP920 or their kin. Its `probes` are the slots of its report, used or not. */
export class ThermoProDriver extends Driver<ThermometerState> {
  constructor(options?: DriverOptions) {
    super(member.profile, options);
  }

  protected setUp(gatt: Gatt): Promise<void> {
    return member.setUp(gatt, hostOf(this));
  }
}
