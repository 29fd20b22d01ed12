import { BleError } from '../../core/errors.js';
import type { Gatt } from '../../core/gatt.js';
import type { DriverOptions } from '../../core/options.js';
import type { Member } from '../common/member.js';
import { offers } from '../common/offers.js';
import { PROBES_PROFILE, type Probes, type ThermometerState } from '../common/probes.js';
import { askWhenQuiet } from '../common/quiet.js';
import { CORE_AND_AMBIENT } from '../common/wireless-probe.js';
import { batteryIn, FIRST_GENERATION, SECOND_GENERATION, SERVICES, temperaturesIn } from './protocol.js';

export interface MeaterOptions extends DriverOptions {
  /** Uses the other published formula for a first-generation MEATER's ambient temperature. It never reads higher. */
  uncappedAmbient?: boolean;
}

const BATTERY_INTERVAL = 60_000;

async function findService(gatt: Gatt): Promise<string | undefined> {
  for (const service of SERVICES) {
    if (await offers(gatt, temperaturesIn(service))) return service;
  }
  return undefined;
}

export const member: Member<ThermometerState, MeaterOptions> = {
  profile: {
    ...PROBES_PROFILE,
    filters: [
      { namePrefix: 'MEATER' },
      { namePrefix: 'meater' },
      { services: [FIRST_GENERATION] },
      { services: [SECOND_GENERATION] },
    ],
    services: SERVICES,
    state: { ...PROBES_PROFILE.state, probeRoles: undefined },
  },

  matches: async (gatt) => (await findService(gatt)) !== undefined,

  async setUp(gatt, { options, state, update }) {
    const service = await findService(gatt);
    if (!service) {
      throw new BleError('not-found', 'This device has no MEATER temperatures. Choose the probe itself.');
    }
    update({ probeRoles: CORE_AND_AMBIENT });

    const temperatures = temperaturesIn(service, options.uncappedAmbient);
    const report = (probes: Probes) => update({ probes, updatedAt: Date.now() });
    const read = async () => report(await gatt.read(temperatures));
    await gatt.watch(temperatures, report);
    // Some probes seldom notify.
    await gatt.optional('temperatures', read);
    askWhenQuiet(gatt, state, read);

    const battery = batteryIn(service);
    async function readBattery() {
      update({ battery: await gatt.optional('battery', () => gatt.read(battery)) });
    }
    await readBattery();
    gatt.poll(BATTERY_INTERVAL, readBattery);
  },
};
