import type { Member } from '../common/member.js';
import { offers } from '../common/offers.js';
import { PROBES_PROFILE, type ThermometerState } from '../common/probes.js';
import { askWhenQuiet } from '../common/quiet.js';
import { CORE_AND_AMBIENT } from '../common/wireless-probe.js';
import { COMPANY, PROBE_PRODUCT, probeStatus, SERVICE, type ProbeStatus } from './protocol.js';

export interface CombustionState extends ThermometerState {
  /** At the surface of the food, in °C. Null in an instant read. */
  readonly surface?: number | null;
  /** The probe tells only this of its battery. */
  readonly batteryLow?: boolean;
}

export const member: Member<CombustionState> = {
  profile: {
    // It advertises no name.
    filters: [
      { manufacturerData: [{ companyIdentifier: COMPANY, dataPrefix: Uint8Array.of(PROBE_PRODUCT) }] },
      { services: [SERVICE] },
    ],
    services: [SERVICE],
    state: { ...PROBES_PROFILE.state, probeRoles: undefined, surface: undefined, batteryLow: undefined },
    streamed: { ...PROBES_PROFILE.streamed, surface: PROBES_PROFILE.streamed.probes },
    units: { ...PROBES_PROFILE.units, surface: '°C' },
    battery: false,
  },

  matches: (gatt) => offers(gatt, probeStatus),

  async setUp(gatt, { state, update }) {
    const report = (status: ProbeStatus) => update({ ...status, updatedAt: Date.now() });
    const read = async () => report(await gatt.read(probeStatus));
    update({ probeRoles: CORE_AND_AMBIENT });
    await gatt.watch(probeStatus, report);
    await gatt.optional('status', read);
    // A link with small packets cuts a notification short, but never a read.
    askWhenQuiet(gatt, state, read);
  },
};
