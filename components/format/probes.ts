import type { ProbeRole } from '../../drivers/devices/common/probes.js';

/** What an element needs of a state to name its probes. */
export interface HasProbeRoles {
  /** What each of `probes` measures, where the device fixes that. */
  readonly probeRoles?: readonly (ProbeRole | undefined)[];
}

/** The name of a probe, counted from 1, by its role. Undefined if it has none, and so goes by its number. */
export function probeRoleName(
  state: HasProbeRoles | undefined,
  probe: number,
  names: Readonly<Record<ProbeRole, string>>,
): string | undefined {
  const role = state?.probeRoles?.[probe - 1];
  return role === 'core' || role === 'ambient' ? names[role] : undefined;
}
