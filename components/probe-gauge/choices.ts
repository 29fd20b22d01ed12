import type { Limits } from './limits.js';
import type { GaugeSettings } from './record.js';
import { fromCelsius, toCelsius, type TemperatureUnit } from './temperature.js';

type Chosen = Pick<GaugeSettings, 'unit' | 'target'>;

interface Host extends Element {
  target?: number;
}

interface Shown {
  readonly target: number | undefined;
  readonly unit: TemperatureUnit;
}

/** The page's own target, and how the page wrote it. */
interface PageTarget extends Shown {
  readonly text: string;
}

/** Tells the target and the unit that a person chose from those that the page gave. */
export class Choices {
  chosen: Chosen = {};

  readonly #host: Host;
  readonly #limits: Limits;
  #pageUnit: TemperatureUnit;
  #pageTarget: PageTarget;
  /** As of the last change that has been accounted for. */
  #known: Shown;
  /** A stored choice, which counts again if the page's first target is the one that it replaced. */
  #waitingTarget: Chosen['target'];

  constructor(host: Host, limits: Limits) {
    this.#host = host;
    this.#limits = limits;
    this.#known = this.#shown;
    this.#pageUnit = limits.unit;
    this.#pageTarget = this.#readPageTarget();
  }

  /** Takes any change since the last call as the page's, which ends the person's choice. */
  notePageChange(): void {
    const { target, unit } = this.#shown;
    if (target !== this.#known.target) {
      this.#pageTarget = this.#readPageTarget();
      this.chosen = { ...this.chosen, target: undefined };
    }
    if (unit !== this.#known.unit) {
      this.#pageUnit = unit;
      // The target's number stays, and now counts in the new unit.
      this.#pageTarget = { ...this.#pageTarget, unit };
      this.chosen = { target: this.chosen.target && { ...this.chosen.target, unit } };
    }
    this.#known = { target, unit };
    if (this.#waitingTarget && target !== undefined) {
      this.apply({ ...this.chosen, target: this.stillValid({ target: this.#waitingTarget }).target });
    }
  }

  /** Holds a stored target back while the page has none, as before a fetch. Tells whether it does. */
  awaitPageTarget(stored: Chosen['target']): boolean {
    const isEarly = this.#pageTarget.text === '' && !this.chosen.target;
    this.#waitingTarget = isEarly ? stored : undefined;
    return this.#waitingTarget !== undefined;
  }

  /** Takes the change since the last call as a person's. */
  notePersonsChange(): void {
    const { target, unit } = this.#shown;
    if (unit === this.#known.unit) {
      const choice = { value: target ?? null, unit, replaces: this.#pageTarget.text };
      this.chosen = { ...this.chosen, target: choice };
      this.#waitingTarget = undefined;
    } else {
      this.chosen = { ...this.chosen, unit: { value: unit, replaces: this.#pageUnit } };
    }
    this.#known = { target, unit };
  }

  /** Those of these choices that were made against what the page gives now. */
  stillValid({ unit, target }: Chosen): Chosen {
    return {
      unit: unit?.replaces === this.#pageUnit ? unit : undefined,
      target: target?.replaces === this.#pageTarget.text ? target : undefined,
    };
  }

  /** Shows these choices in place of the present ones, and the page's own values where there is none. */
  apply(chosen: Chosen): void {
    const unit = chosen.unit?.value ?? this.#pageUnit;
    if (unit !== this.#limits.unit) this.#limits.switchUnit(unit);
    if (chosen.target) {
      this.#showTarget({ target: chosen.target.value ?? undefined, unit: chosen.target.unit });
    } else if (this.chosen.target) {
      this.#showTarget(this.#pageTarget);
    }
    this.chosen = chosen;
    this.#waitingTarget = undefined;
    this.#known = this.#shown;
  }

  get #shown(): Shown {
    return { target: this.#limits.get('target'), unit: this.#limits.unit };
  }

  #readPageTarget(): PageTarget {
    const shown = this.#shown;
    return { ...shown, text: this.#host.getAttribute('target') ?? String(shown.target ?? '') };
  }

  #showTarget({ target, unit }: Shown) {
    const shownUnit = this.#limits.unit;
    const needsConverting = target !== undefined && unit !== shownUnit;
    this.#host.target = needsConverting ? fromCelsius(toCelsius(target, unit), shownUnit) : target;
  }
}
