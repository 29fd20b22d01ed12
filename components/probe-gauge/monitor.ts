import type { StateSource } from '../../drivers/core/state-source.js';
import { Alarms, type ProbeAlarmReason, type Situation } from './alarms.js';
import { fromCelsius } from './temperature.js';
import { Trend } from './trend.js';

/** What `<probe-gauge>` needs of a driver. With no `updatedAt`, it cannot tell that frames have stopped. */
export type Thermometer = StateSource<{
  /** One per socket: °C, or `null` when unplugged. A new array for each frame. */
  readonly probes?: readonly (number | null)[];
  /** When the last frame arrived, in ms since the epoch. */
  readonly updatedAt?: number;
}>;

type State = Thermometer['state'];

/** How long frames may stop before a reading is old, in ms. */
const SILENCE = 15_000;
/** How often the age of an old reading is shown anew, in ms. */
const AGE_TICK = 1000;

function readProbe({ probes }: State, probe: number): number | null | undefined {
  if (!probes?.length) return undefined;
  const celsius = probes[probe - 1];
  return Number.isFinite(celsius) ? celsius : null;
}

/** Follows one probe of one driver: its reading, whether that is still true, and the alarms that follow from it. */
export class ProbeMonitor {
  /** `null` when unplugged, undefined before the first frame. */
  celsius: number | null | undefined;
  /** The time of the reading, in ms since the epoch. */
  time = 0;
  live = false;
  readonly trend = new Trend();
  readonly alarms = new Alarms();

  #state: State | undefined;
  #fromThisLink = false;
  #inUse = false;

  constructor(
    readonly driver: Thermometer,
    readonly probe: number,
  ) {}

  /** Takes a state in, and tells whether it held a new frame. */
  take(state: State): boolean {
    const { probes, updatedAt, status = 'connected' } = state;
    const before = this.#state;
    const isFrame = probes !== before?.probes || updatedAt !== before?.updatedAt;
    this.#state = state;
    if (isFrame) {
      // The frame that a driver already held may be from an earlier link.
      this.#fromThisLink = !!before || status === 'connected';
      this.#takeFrame(state);
    }
    const linkEnded = status === 'disconnected' || (status === 'reconnecting' && status !== before?.status);
    if (linkEnded) this.#fromThisLink = false;
    if (status === 'disconnected' && !state.error) this.#inUse = false;
    return isFrame;
  }

  /** Brings `live` and the alarms up to the present, and gives the alarms that are new. */
  check(limits: Pick<Situation, 'unit' | 'target' | 'low'>): ProbeAlarmReason[] {
    const { celsius } = this;
    const live = this.#fromThisLink && this.#age < SILENCE && this.#state?.status !== 'reconnecting';
    const known = typeof celsius === 'number';
    const value = live && known ? fromCelsius(celsius, limits.unit) : undefined;
    const fired = this.alarms.check({
      ...limits,
      value,
      live,
      unplugged: celsius === null,
      inUse: this.#inUse,
    });
    this.live = live;
    if (!known) this.#inUse = false;
    return fired;
  }

  /** The ms until time alone will change something, if it ever will. */
  get nextCheck(): number | undefined {
    if (this.celsius === undefined) return undefined;
    return this.live ? SILENCE - this.#age : AGE_TICK;
  }

  get #age() {
    return this.#state?.updatedAt === undefined ? 0 : Math.abs(Date.now() - this.time);
  }

  #takeFrame(state: State) {
    // A timestamp from a clock that runs ahead must not keep a reading young.
    this.time = Math.min(state.updatedAt ?? Infinity, Date.now());
    this.celsius = readProbe(state, this.probe);
    if (typeof this.celsius !== 'number') {
      this.trend.clear();
      return;
    }
    this.trend.add(state.updatedAt ?? this.time, this.celsius);
    if (this.#fromThisLink && this.#age < SILENCE) this.#inUse = true;
  }
}
