import type { Freshness } from '../../drivers/core/freshness.js';
import type { StateSource } from '../../drivers/core/state-source.js';
import type { HasProbeRoles } from '../format/probes.js';
import type { Alarms, ProbeAlarmReason, Situation } from './alarms.js';
import { fromCelsius } from './temperature.js';
import { Trend } from './trend.js';

/** What `<probe-gauge>` needs of a driver. With no `updatedAt`, it cannot tell that frames have stopped. */
export type Thermometer = StateSource<{
  /** One per socket: °C, or `null` when unplugged. A new array for each frame. */
  readonly probes?: readonly (number | null)[];
  /** What each of `probes` measures, where the device fixes that. It names the gauge. */
  readonly probeRoles?: HasProbeRoles['probeRoles'];
  /** When the last frame arrived, in ms since the epoch. */
  readonly updatedAt?: number;
}>;

type State = Thermometer['state'];

/** How long frames may be refused before the alarm sounds, in ms. One odd frame should wake nobody. */
const REFUSAL_GRACE = 15_000;

function readProbe({ probes }: State, probe: number): number | null | undefined {
  if (!probes?.length) return undefined;
  const celsius = probes[probe - 1];
  return Number.isFinite(celsius) ? celsius : null;
}

/** Follows one probe of one driver: its reading, its trend, and the alarms that follow from them. */
export class ProbeMonitor {
  /** `null` when unplugged, undefined before the first frame. */
  celsius: number | null | undefined;
  readonly trend = new Trend();

  #state: State | undefined;
  #inUse = false;

  constructor(
    readonly driver: Thermometer,
    readonly probe: number,
    readonly alarms: Alarms,
  ) {}

  /** A probe with a role is part of a wireless device, and cannot be unplugged. */
  get hasSocket(): boolean {
    return this.#state?.probeRoles?.[this.probe - 1] === undefined;
  }

  /** Takes a state in, and tells whether it held a new frame. */
  take(state: State): boolean {
    const isFrame = state.probes !== this.#state?.probes || state.updatedAt !== this.#state?.updatedAt;
    this.#state = state;
    if (state.status === 'disconnected' && !state.error) this.#inUse = false;
    if (!isFrame) return false;
    this.celsius = readProbe(state, this.probe);
    if (typeof this.celsius === 'number') this.trend.add(state.updatedAt ?? Date.now(), this.celsius);
    else this.trend.clear();
    return true;
  }

  /** Brings the alarms up to the present, and gives those that are new. */
  check(limits: Pick<Situation, 'unit' | 'target' | 'low'>, freshness: Freshness): ProbeAlarmReason[] {
    const { celsius } = this;
    const { state, reason, reportedAt = 0 } = freshness;
    const live = state === 'live' || state === 'assumed';
    const known = typeof celsius === 'number';
    const inGrace = reason === 'refused' && Date.now() - reportedAt < REFUSAL_GRACE;
    if (live && known) this.#inUse = true;
    const fired = this.alarms.check({
      ...limits,
      value: live && known ? fromCelsius(celsius, limits.unit) : undefined,
      silent: !live && !inGrace,
      unplugged: celsius === null,
      inUse: this.#inUse,
    });
    if (!known) this.#inUse = false;
    return fired;
  }
}
