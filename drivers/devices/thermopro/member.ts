import type { Member } from '../common/member.js';
import { offers } from '../common/offers.js';
import { PROBES_PROFILE, type ThermometerState } from '../common/probes.js';
import { askWhenQuiet } from '../common/quiet.js';
import { ASK_REPORT, commands, GREETING, reports, SERVICE } from './protocol.js';

export const member: Member<ThermometerState> = {
  profile: {
    ...PROBES_PROFILE,
    // Only the first name is confirmed. "TP" alone would list the maker's room sensors too.
    filters: [
      { namePrefix: 'Thermopro' },
      { namePrefix: 'ThermoPro' },
      { namePrefix: 'TP25' },
      { namePrefix: 'TP9' },
      { services: [SERVICE] },
    ],
    services: [SERVICE],
  },

  matches: async (gatt) => (await offers(gatt, reports)) && (await offers(gatt, commands)),

  async setUp(gatt, { state, update }) {
    await gatt.watch(reports, (report) => {
      if (report) update({ ...report, updatedAt: Date.now() });
    });
    await gatt.write(commands, GREETING);
    askWhenQuiet(gatt, state, () => gatt.write(commands, ASK_REPORT));
  },
};
