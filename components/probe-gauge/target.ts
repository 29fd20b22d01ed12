import { html, nothing, type ReactiveController, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { BleElement } from '../base/element.js';
import { messages } from './messages.js';
import { indexOfPreset, presetOptions, type PresetOption, type ProbePreset } from './presets.js';
import { fromCelsius, parseTemperature, type TemperatureUnit } from './temperature.js';

export interface TargetOptions {
  target: number | undefined;
  unit: TemperatureUnit;
  /** The page's own, in place of the doneness presets. */
  presets: readonly ProbePreset[] | undefined;
  disabled: boolean;
  /** The page gave a target that is not a temperature. */
  invalid: boolean;
}

/** Where the arrow keys start from, in °C, when there is no target. */
const FIRST_TARGET = 60;
const KEY_STEPS: Partial<Record<string, number>> = { ArrowUp: 1, ArrowDown: -1 };

/** The text field and the list of presets in which a person sets the target. */
export class TargetController implements ReactiveController {
  readonly #host: BleElement;
  readonly #choose: (target: number | undefined) => void;
  /** What was typed is not a temperature. It stays in the field, and the target stays as it was. */
  #mistyped = false;
  /** The field may hold something other than the target. */
  #outdated = false;
  #rendered: TargetOptions | undefined;
  /** The index of the preset that the list shows, or -1. */
  #preset = -1;

  constructor(host: BleElement, choose: (target: number | undefined) => void) {
    this.#host = host;
    this.#choose = choose;
    host.addController(this);
  }

  /** Puts the target in place of whatever was typed. */
  reset(): void {
    this.#mistyped = false;
    this.#outdated = true;
    this.#host.requestUpdate();
  }

  render(options: TargetOptions): TemplateResult {
    this.#rendered = options;
    const text = this.#host.localize(messages);
    const invalid = this.#mistyped || options.invalid;
    return html`<div class="row settings">
        <label>
          <span class="muted">${text.target}</span>
          <input
            class="field"
            part="field"
            dir="ltr"
            inputmode="decimal"
            .value=${this.#format(options.target)}
            ?disabled=${options.disabled}
            aria-invalid=${invalid}
            aria-describedby=${invalid ? 'error' : nothing}
            @change=${(event: Event) => this.#enter(event, options.unit)}
            @keydown=${(event: KeyboardEvent) => this.#step(event, options.unit)}
          />
        </label>
        ${this.#renderPresets(options)}
      </div>
      ${this.#host.renderFailure(this.#mistyped ? text.invalid : undefined)}`;
  }

  hostUpdated(): void {
    const field = this.#host.renderRoot.querySelector('input');
    if (!this.#outdated || !field) return;
    this.#outdated = false;
    field.value = this.#format(this.#rendered?.target);
  }

  #renderPresets({ presets, target, unit, disabled }: TargetOptions) {
    const text = this.#host.localize(messages);
    const options = presetOptions(presets, unit, text);
    this.#preset = indexOfPreset(options, target, this.#preset);
    const option = ({ label, value }: PresetOption, index: number) => {
      const degrees = this.#host.formatNumber(value, { style: 'unit', unit });
      return html`<option value=${value} .selected=${live(index === this.#preset)}>
        ${label} · ${degrees}
      </option>`;
    };
    return html`<select
      class="field"
      part="presets"
      aria-label=${text.presets}
      ?hidden=${presets?.length === 0}
      ?disabled=${disabled}
      @change=${this.#onPreset}
    >
      <option value="" .selected=${live(this.#preset < 0)}>${text.presets}</option>
      ${options.map(option)}
    </select>`;
  }

  #format(target: number | undefined) {
    return target === undefined ? '' : this.#host.formatNumber(target, { useGrouping: false });
  }

  #enter(event: Event, unit: TemperatureUnit) {
    const { value } = event.target as HTMLInputElement;
    const target = parseTemperature(value, unit, this.#host.language);
    this.#mistyped = target === undefined && value.trim() !== '';
    if (this.#mistyped) this.#host.requestUpdate();
    else this.#choose(target);
  }

  #step(event: KeyboardEvent, unit: TemperatureUnit) {
    const step = KEY_STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    const { value } = event.target as HTMLInputElement;
    const from = parseTemperature(value, unit, this.#host.language) ?? this.#rendered?.target;
    this.#choose(from === undefined ? fromCelsius(FIRST_TARGET, unit) : Math.round(from) + step);
  }

  readonly #onPreset = (event: Event) => {
    const { value, selectedIndex } = event.target as HTMLSelectElement;
    // The first option is the list's name.
    this.#preset = selectedIndex - 1;
    if (value) this.#choose(Number(value));
  };
}
