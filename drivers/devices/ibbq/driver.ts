import { Driver } from '../../core/driver.js';
import type { Gatt } from '../../core/gatt.js';
import { hostOf } from '../common/member.js';
import type { ThermometerState } from '../common/probes.js';
import { member, type IbbqOptions } from './member.js';

/** An Inkbird or other iBBQ thermometer. */
export class IbbqDriver extends Driver<ThermometerState> {
  constructor(options?: IbbqOptions) {
    super(member.profile, options);
  }

  protected setUp(gatt: Gatt): Promise<void> {
    return member.setUp(gatt, hostOf(this));
  }
}
