import { html, nothing, type PropertyDeclarations, type TemplateResult } from 'lit';
import { DriverElement } from '../base/driver-element.js';
import { announce } from '../base/events.js';
import type { messages } from './messages.js';
import type { Thermometer } from './monitor.js';
import { defaultPresets, type ProbePreset } from './presets.js';
import { fromCelsius, numberOf, parseTemperature, toCelsius, type TemperatureUnit } from './temperature.js';

/** An empty attribute is no limit, rather than 0. */
const limit = { converter: (text: string | null) => (text ? numberOf(text) : undefined) };

/** Where the arrow keys start from, in °C, when there is no target. */
const FIRST_TARGET = 60;

/** The half of `<probe-gauge>` that a person sets: its unit and limits, and the controls for them. */
export abstract class GaugeLimits extends DriverElement<Thermometer> {
  static override properties: PropertyDeclarations = {
    unit: {},
    target: limit,
    low: limit,
    min: limit,
    max: limit,
    presets: { attribute: false },
    disabled: { type: Boolean, reflect: true },
  };

  /** The unit of the reading, and of `target`, `low`, `min` and `max`. */
  unit: TemperatureUnit = 'celsius';
  /** The alarm fires at or above this. */
  declare target?: number;
  /** The alarm fires below this. */
  declare low?: number;
  /** The start of the scale. 0 °C by default. */
  declare min?: number;
  /** The end of the scale. By default 100 °C, or 300 °C once the reading or the target has passed that. */
  declare max?: number;
  /** Replaces the doneness presets. An empty list hides them. */
  declare presets?: readonly ProbePreset[];
  /** Locks the target and the unit. Alarms still fire, and can be acknowledged. */
  disabled = false;

  /** What was typed is not a temperature. It stays in the field, and the target stays as it was. */
  #mistyped = false;

  /** @internal `unit`, whatever was put in it. */
  protected get shownUnit(): TemperatureUnit {
    return /^°?f/i.test(this.unit) ? 'fahrenheit' : 'celsius';
  }

  /** @internal */
  protected get locked(): boolean {
    return this.disabled || !this.source;
  }

  /** @internal Sets the target for a person, and fires these events. */
  protected setTarget(target: number | undefined, types: ('input' | 'change')[] = ['input', 'change']): void {
    this.target = target;
    this.#mistyped = false;
    this.#field.value = this.#targetText;
    this.requestUpdate();
    for (const type of types) announce(this, type);
  }

  /** @internal */
  protected degrees(value: number): string {
    return this.formatNumber(value, { style: 'unit', unit: this.shownUnit });
  }

  protected override update(changed: Map<PropertyKey, unknown>): void {
    if (changed.has('target')) this.#mistyped = false;
    super.update(changed);
  }

  protected override updated(changed: Map<PropertyKey, unknown>): void {
    const list = this.renderRoot.querySelector('select')!;
    if (changed.has('target') && +list.value !== this.target) list.value = '';
  }

  /** @internal */
  protected renderUnitSwitch(text: typeof messages.english): TemplateResult {
    const [symbol, other] =
      this.shownUnit === 'celsius' ? (['°C', 'fahrenheit'] as const) : (['°F', 'celsius'] as const);
    return html`<button
      part="button"
      dir="ltr"
      title=${text[other]}
      ?disabled=${this.locked}
      @click=${() => this.#switchTo(other)}
    >
      ${symbol}
    </button>`;
  }

  /** @internal */
  protected renderTarget(text: typeof messages.english): TemplateResult {
    const presets = this.presets ?? defaultPresets(text);
    const invalid = this.#mistyped || Number.isNaN(this.target);
    return html`<label class="row">
        <span class="muted">${text.target}</span>
        <input
          class="field"
          part="field"
          dir="ltr"
          inputmode="decimal"
          .value=${this.#targetText}
          ?disabled=${this.locked}
          aria-invalid=${invalid}
          aria-describedby=${invalid ? 'error' : nothing}
          @change=${this.#onType}
          @keydown=${this.#onKey}
        />
      </label>
      ${this.renderFailure(invalid ? text.invalid : undefined)}
      <select
        class="field"
        part="presets"
        aria-label=${text.presets}
        ?hidden=${!presets.length}
        ?disabled=${this.locked}
        @change=${this.#onPreset}
      >
        <option value="">${text.presets}</option>
        ${presets.map(({ label, celsius }) => {
          const exact = fromCelsius(celsius, this.shownUnit);
          const value = this.presets ? exact : Math.round(exact);
          return html`<option value=${value}>${label} · ${this.degrees(value)}</option>`;
        })}
      </select>`;
  }

  get #field() {
    return this.renderRoot.querySelector('input')!;
  }

  get #targetText() {
    const target = numberOf(this.target);
    return isNaN(target) ? '' : this.formatNumber(target, { useGrouping: false });
  }

  #onType() {
    const target = parseTemperature(this.#field.value, this.shownUnit);
    this.#mistyped = Number.isNaN(target);
    if (this.#mistyped) this.requestUpdate();
    else this.setTarget(target);
  }

  #onKey(event: KeyboardEvent) {
    const step = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const typed = parseTemperature(this.#field.value, this.shownUnit)!;
    this.setTarget(isNaN(typed) ? fromCelsius(FIRST_TARGET, this.shownUnit) : Math.round(typed) + step);
  }

  #onPreset(event: Event) {
    const { value } = event.target as HTMLSelectElement;
    if (value) this.setTarget(+value);
  }

  #switchTo(unit: TemperatureUnit) {
    for (const name of ['target', 'low', 'min', 'max'] as const) {
      const value = numberOf(this[name]);
      if (!isNaN(value)) this[name] = fromCelsius(toCelsius(value, this.shownUnit), unit);
    }
    this.unit = unit;
    this.setTarget(this.target);
  }
}
