import { toUuid } from '../../core/uuid.js';
import type { Member } from '../common/member.js';
import { offers } from '../common/offers.js';
import { PROBES_PROFILE, refusingCutFrames, type ThermometerState } from '../common/probes.js';
import { grillFrame, SERVICE } from './protocol.js';

export const member: Member<ThermometerState> = {
  profile: {
    ...PROBES_PROFILE,
    // A Hermanos may advertise no name.
    filters: [{ services: [toUuid(SERVICE)] }, { namePrefix: 'Grill BT' }],
    services: [SERVICE],
  },

  matches: (gatt) => offers(gatt, grillFrame, 'notify'),

  async setUp(gatt, { update }) {
    await gatt.watch(refusingCutFrames(grillFrame), (probes) => {
      if (probes) update({ probes, updatedAt: Date.now() });
    });
  },
};
