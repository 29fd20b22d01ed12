import { Driver } from '../../core/driver.js';
import type { Gatt } from '../../core/gatt.js';
import type { DriverOptions } from '../../core/options.js';
import { hostOf } from '../common/member.js';
import type { ThermometerState } from '../common/probes.js';
import { member } from './member.js';

/** A Hermanos or BFOUR "Grill BT5.0" thermometer. It only listens, and has no battery report. */
export class GrillDriver extends Driver<ThermometerState> {
  constructor(options?: DriverOptions) {
    super(member.profile, options);
  }

  protected setUp(gatt: Gatt): Promise<void> {
    return member.setUp(gatt, hostOf(this));
  }
}
