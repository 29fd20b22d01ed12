import type { DriverOptions } from '../../core/options.js';
import type { Member } from '../common/member.js';
import { offers } from '../common/offers.js';
import { PROBES_PROFILE, refusingCutFrames, type ThermometerState } from '../common/probes.js';
import {
  ASK_BATTERY,
  commands,
  ibbqFrame,
  login,
  LOGIN,
  replies,
  SERVICE,
  START_FRAMES,
} from './protocol.js';

export interface IbbqOptions extends DriverOptions {
  /** For an iBBQ that reports an empty socket as 0 °C. */
  zeroIsUnplugged?: boolean;
}

const BATTERY_INTERVAL = 300_000;

export const member: Member<ThermometerState, IbbqOptions> = {
  profile: {
    ...PROBES_PROFILE,
    // By name, since all sorts of unrelated gadgets advertise fff0.
    filters: [{ namePrefix: 'iBBQ' }, { namePrefix: 'xBBQ' }],
    services: [SERVICE],
  },

  // Many of those gadgets have fff1 to fff5 too, from a chip maker's example, but with other properties.
  matches: async (gatt) =>
    (await offers(gatt, login, 'write')) &&
    (await offers(gatt, commands, 'write')) &&
    (await offers(gatt, replies, 'notify')) &&
    (await offers(gatt, ibbqFrame(), 'notify')),

  async setUp(gatt, { options, update }) {
    await gatt.write(login, LOGIN);
    const frames = refusingCutFrames(ibbqFrame(options.zeroIsUnplugged));
    await gatt.watch(frames, (probes) => update({ probes, updatedAt: Date.now() }));
    await gatt.write(commands, START_FRAMES);
    // The level of an earlier connection must not pass for this one's.
    update({ battery: undefined });
    await gatt.optional('battery', async () => {
      const ask = () => gatt.write(commands, ASK_BATTERY);
      await gatt.watch(replies, (battery) => {
        if (battery !== undefined) update({ battery: battery ?? undefined });
      });
      gatt.poll(BATTERY_INTERVAL, ask);
      await ask();
    });
  },
};
