import type { StateSource } from '../../drivers/core/state-source.js';
import { fromCelsius, toCelsius, type TemperatureUnit } from './temperature.js';
import { addSample, type Sample } from './trend.js';

/** What `<probe-gauge>` needs of a driver. With no `updatedAt`, it cannot tell that frames have stopped. */
export type Thermometer = StateSource<{
  /** One per socket: °C, or `null` when unplugged. A new array for each frame. */
  readonly probes?: readonly (number | null)[];
  /** When the last frame arrived, in ms since the epoch. */
  readonly updatedAt?: number;
}>;

export type ProbeAlarmReason = 'target' | 'low' | 'unplugged' | 'lost';

type State = Thermometer['state'];

/** How long frames may stop before a reading is old, in ms. */
const SILENCE = 15_000;

/** Follows one probe of one driver: its reading, whether that is still true, and the alarms that follow from it. */
export class ProbeMonitor {
  /** `null` when unplugged, undefined before the first frame. */
  celsius: number | null | undefined;
  /** The time of the reading, in ms since the epoch. */
  time = 0;
  live = false;
  samples: Sample[] = [];
  /** The alarms that wait to be acknowledged. */
  readonly alarms = new Set<ProbeAlarmReason>();

  /** The alarms that have fired and not yet re-armed, each with the limit in °C that it fired at. */
  readonly #tripped = new Map<ProbeAlarmReason, number>();
  #state: State | undefined;
  /** The reading came over the present link. */
  #current = false;
  /** Someone is relying on this probe: it has had a live reading since they last disconnected. */
  #relied = false;

  /** Takes a state in, and tells whether it held a new frame. */
  take(state: State, probe: number): boolean {
    const { probes, updatedAt, status = 'connected' } = state;
    const before = this.#state;
    const isFrame = probes !== before?.probes || updatedAt !== before?.updatedAt;
    this.#state = state;
    if (isFrame) {
      const celsius = probes?.[probe - 1];
      // A timestamp from a clock that runs ahead must not keep a reading young.
      this.time = Math.min(updatedAt ?? Infinity, Date.now());
      this.celsius = Number.isFinite(celsius) ? celsius : probes?.length ? null : undefined;
      // The frame that a driver already held may be from an earlier link.
      this.#current = !!before || status === 'connected';
      if (Number.isFinite(celsius)) {
        addSample(this.samples, updatedAt ?? this.time, celsius!);
        this.#relied ||= this.#current && Date.now() - this.time < SILENCE;
      } else this.samples = [];
    }
    if (status === 'disconnected' || (status === 'reconnecting' && status !== before?.status))
      this.#current = false;
    if (status === 'disconnected' && !state.error) this.#relied = false;
    return isFrame;
  }

  /**
   * Brings `live` and the alarms up to the present, and calls `fire` for each alarm that is new. Gives the ms
   * until time alone will change something, or 0 if it never will.
   */
  check(
    unit: TemperatureUnit,
    target: number,
    low: number,
    fire: (reason: ProbeAlarmReason) => void,
  ): number {
    const { celsius } = this;
    const { status, updatedAt } = this.#state ?? {};
    const age = updatedAt === undefined ? 0 : Math.abs(Date.now() - this.time);
    const live = (this.live = this.#current && age < SILENCE && status !== 'reconnecting');
    const value = live ? fromCelsius(celsius ?? NaN, unit) : NaN;
    const degree = unit === 'fahrenheit' ? 1.8 : 1;
    const latch = (reason: ProbeAlarmReason, on: boolean, off: boolean, limit = 0) => {
      const at = toCelsius(limit, unit);
      // Another limit is another alarm, but a change of unit only rounds it.
      if (off || !(Math.abs(this.#tripped.get(reason)! - at) < 0.055)) this.#tripped.delete(reason);
      if (!on || this.#tripped.has(reason)) return;
      this.#tripped.set(reason, at);
      this.alarms.add(reason);
      fire(reason);
    };
    latch('target', value >= target, target - value > degree - 0.01, target);
    latch('low', value < low, value - low > degree - 0.01, low);
    latch('unplugged', this.#relied && celsius === null, celsius !== null);
    latch('lost', this.#relied && !live, live);
    if (celsius == null) this.#relied = false;
    return celsius === undefined ? 0 : live ? SILENCE - age : 1000;
  }
}
