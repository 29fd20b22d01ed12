import { toCelsius, type TemperatureUnit } from './temperature.js';

export type ProbeAlarmReason = 'target' | 'low' | 'unplugged' | 'lost';

/** All that the alarms depend on. */
export interface Situation {
  /** The unit of `value`, `target` and `low`. */
  readonly unit: TemperatureUnit;
  /** The reading as it is shown, if it is live. */
  readonly value: number | undefined;
  readonly target: number | undefined;
  readonly low: number | undefined;
  /** Readings have stopped, because the link has ended or no good frame comes. */
  readonly silent: boolean;
  readonly unplugged: boolean;
  /** The probe has given a live reading, and nobody has disconnected on purpose since. */
  readonly inUse: boolean;
}

/** An alarm fires when it trips, and not again until it has re-armed. */
interface Rule {
  readonly reason: ProbeAlarmReason;
  /** The limit that it watches. Moving the limit re-arms it. */
  readonly limit?: 'target' | 'low';
  trips(now: Situation): boolean;
  rearms(now: Situation): boolean;
}

/** How far back from its limit a reading must go to re-arm an alarm: 1 °C, less an allowance for binary fractions. */
const HYSTERESIS = 0.995;
/** Limits that are closer than this, in °C, are the same one: a change of unit rounds a limit to a tenth. */
const SAME_LIMIT = 0.055;

/** By how many °C one temperature is above another. */
const excess = (upper: number, lower: number, unit: TemperatureUnit) =>
  toCelsius(upper, unit) - toCelsius(lower, unit);

const targetReached: Rule = {
  reason: 'target',
  limit: 'target',
  trips: ({ value, target }) => value !== undefined && target !== undefined && value >= target,
  rearms: ({ value, target, unit }) =>
    value !== undefined && target !== undefined && excess(target, value, unit) > HYSTERESIS,
};

const tooLow: Rule = {
  reason: 'low',
  limit: 'low',
  trips: ({ value, low }) => value !== undefined && low !== undefined && value < low,
  rearms: ({ value, low, unit }) =>
    value !== undefined && low !== undefined && excess(value, low, unit) > HYSTERESIS,
};

const probePulled: Rule = {
  reason: 'unplugged',
  trips: ({ inUse, unplugged }) => inUse && unplugged,
  rearms: ({ unplugged }) => !unplugged,
};

const readingsLost: Rule = {
  reason: 'lost',
  trips: ({ inUse, silent }) => inUse && silent,
  rearms: ({ silent }) => !silent,
};

const RULES = [targetReached, tooLow, probePulled, readingsLost];

/** The limit that a rule watches, in °C. */
function limitOf({ limit }: Rule, now: Situation): number | undefined {
  const value = limit && now[limit];
  return value === undefined ? undefined : toCelsius(value, now.unit);
}

function limitMoved(rule: Rule, from: number | undefined, now: Situation): boolean {
  if (!rule.limit) return false;
  const to = limitOf(rule, now);
  return from === undefined || to === undefined || Math.abs(to - from) >= SAME_LIMIT;
}

/** The alarms of one probe. */
export class Alarms {
  /** Those that wait to be acknowledged. */
  readonly unacknowledged = new Set<ProbeAlarmReason>();
  /** Those that have not yet re-armed, each with the limit in °C that tripped it, if it has one. */
  readonly tripped = new Map<ProbeAlarmReason, number | undefined>();

  /** Applies every rule, and gives the alarms that are new. */
  check(now: Situation): ProbeAlarmReason[] {
    const fired: ProbeAlarmReason[] = [];
    for (const rule of RULES) {
      const { reason } = rule;
      if (this.tripped.has(reason)) {
        if (!rule.rearms(now) && !limitMoved(rule, this.tripped.get(reason), now)) continue;
        this.tripped.delete(reason);
      }
      if (!rule.trips(now)) continue;
      this.tripped.set(reason, limitOf(rule, now));
      this.unacknowledged.add(reason);
      fired.push(reason);
    }
    return fired;
  }
}
