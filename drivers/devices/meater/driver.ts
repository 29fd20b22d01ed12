import { Driver } from '../../core/driver.js';
import type { Gatt } from '../../core/gatt.js';
import { hostOf } from '../common/member.js';
import type { ThermometerState } from '../common/probes.js';
import { withRoles } from '../common/wireless-probe.js';
import { member, type MeaterOptions } from './member.js';

/** A MEATER probe of either generation. Its `probes` are the core and then the ambient temperature. */
export class MeaterDriver extends Driver<ThermometerState> {
  constructor(options?: MeaterOptions) {
    super(withRoles(member.profile), options);
  }

  protected setUp(gatt: Gatt): Promise<void> {
    return member.setUp(gatt, hostOf(this));
  }
}
