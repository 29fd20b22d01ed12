import type { DriverProfile } from '../../core/options.js';
import type { ProbeRole } from './probes.js';

export const CORE_AND_AMBIENT: readonly ProbeRole[] = /* @__PURE__ */ Object.freeze(['core', 'ambient']);

/** A probe's own driver knows the roles before it connects, which its family cannot. */
export const withRoles = <State>(profile: DriverProfile<State>): DriverProfile<State> => ({
  ...profile,
  state: { ...profile.state, probeRoles: CORE_AND_AMBIENT },
});
