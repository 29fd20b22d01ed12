import { BleError } from '../../drivers/core/errors.js';
import { numberProperty, type CheckedProperty } from '../base/properties.js';
import type { Scale } from './dial.js';
import {
  fromCelsius,
  parseTemperature,
  parseTemperatureUnit,
  toCelsius,
  type TemperatureUnit,
} from './temperature.js';

const LIMIT_NAMES = ['target', 'low', 'min', 'max'] as const;

/** Where the default scale ends, in °C: for food, and for an oven. */
const FOOD_MAX = 100;
const OVEN_MAX = 300;

type LimitName = (typeof LIMIT_NAMES)[number];

/** The gauge's own properties. They hold whatever a page put in them. */
type LimitHost = Partial<Record<LimitName | 'unit', unknown>>;

function readUnit(held: unknown): TemperatureUnit | undefined {
  // Each frame asks, and parsing is slow.
  if (held === 'celsius' || held === 'fahrenheit') return held;
  return typeof held === 'string' ? parseTemperatureUnit(held) : undefined;
}

export const unitProperty: CheckedProperty<TemperatureUnit> = {
  normalize: (given) => readUnit(given) ?? given,
  read: readUnit,
  expected: 'celsius or fahrenheit',
};

/** Text with a unit stays text until `Limits` has converted it, since `unit` may be set after it. */
export const limitProperty: CheckedProperty<number> = {
  ...numberProperty(),
  read: (held) => (Number.isFinite(held) ? (held as number) : undefined),
  expected: 'a temperature, such as 63.5 or 145 °F',
};

/** The gauge's unit, and its limits as numbers in that unit. */
export class Limits {
  readonly #host: LimitHost;
  /** The limits that were written as text such as `145 F`, and the number that each property was then given. */
  readonly #written = new Map<LimitName, { text: string; value: number }>();
  /** It never shrinks, least of all under a drag. */
  #defaultMax = FOOD_MAX;

  constructor(host: LimitHost) {
    this.#host = host;
  }

  get unit(): TemperatureUnit {
    return unitProperty.read(this.#host.unit) ?? 'celsius';
  }

  get(name: LimitName): number | undefined {
    return limitProperty.read(this.#host[name]);
  }

  get targetCelsius(): number | undefined {
    const target = this.get('target');
    return target === undefined ? undefined : toCelsius(target, this.unit);
  }

  get scale(): Scale {
    return {
      min: this.get('min') ?? fromCelsius(0, this.unit),
      max: this.get('max') ?? fromCelsius(this.#defaultMax, this.unit),
    };
  }

  get scaleError(): BleError | undefined {
    const { min, max } = this.scale;
    if (min < max) return undefined;
    return new BleError('invalid-value', `The scale from ${min} to ${max} is empty. Set max above min.`);
  }

  /** Lengthens the default scale if this reading, in °C, or the target has passed its end. */
  fitScale(celsius: number): void {
    if (Math.max(celsius, this.targetCelsius ?? 0) > FOOD_MAX) this.#defaultMax = OVEN_MAX;
  }

  /** Turns text with a unit into a number. It means the same temperature whatever `unit` later becomes. */
  convertText(): void {
    for (const name of LIMIT_NAMES) {
      const held = this.#host[name];
      const written = this.#written.get(name);
      this.#written.delete(name);
      const text = written && written.value === held ? written.text : held;
      if (typeof text !== 'string') continue;
      const value = parseTemperature(text, this.unit);
      if (value === undefined) continue;
      this.#written.set(name, { text, value });
      this.#host[name] = value;
    }
  }

  /** Changes the unit for a person, so every limit stays the same temperature. */
  switchUnit(unit: TemperatureUnit): void {
    for (const name of LIMIT_NAMES) {
      const value = this.get(name);
      if (value !== undefined) this.#host[name] = fromCelsius(toCelsius(value, this.unit), unit);
    }
    this.#host.unit = unit;
  }
}
