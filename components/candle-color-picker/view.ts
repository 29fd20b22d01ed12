import { html, nothing, type TemplateResult } from 'lit';
import type { CandleEffect } from '../../drivers/devices/candle/protocol.js';
import { icon } from '../styles/icons.js';
import type { Hsv } from './hsv.js';
import type { messages } from './messages.js';
import { renderCandle, type Glow } from './preview.js';

export const EFFECTS: readonly CandleEffect[] = [
  'none',
  'candle',
  'pulse',
  'flash',
  'rainbow',
  'rainbow-fade',
];

const SWATCHES = ['#ff0000', '#ff8800', '#ffdd00', '#00ff44', '#0066ff', '#aa00ff'];
const POWER = 'M12 3v9m5.5-6a8 8 0 1 1-11 0';

export type Slider = 'brightness' | 'white' | 'speed';

/** All that the picker shows, and what its controls call. */
export interface PickerView {
  text: typeof messages.english;
  format(value: number, options: Intl.NumberFormatOptions): string;
  disabled: boolean;
  stale: boolean;
  /** What the preview shows: the device's light, which the controls may be ahead of. */
  glow: Glow;
  hsv: Hsv;
  value: string;
  on: boolean;
  /** Undefined if the driver has no effects. */
  effect: CandleEffect | undefined;
  /** From 0 to 1, for the sliders that apply. */
  sliders: Partial<Record<Slider, number>>;
  badHex: boolean;
  failure: unknown;
  onPointer(event: PointerEvent): void;
  onKey(event: KeyboardEvent): void;
  onSlide(slider: Slider, value: number): void;
  onCommit(): void;
  onSwatch(color: string): void;
  onEffect(effect: CandleEffect): void;
  onPower(): void;
  onHex(event: Event): void;
}

export function renderPicker(view: PickerView): TemplateResult {
  const { text, disabled, effect } = view;
  const [hue, saturation] = view.hsv;
  const percent = (value: number) => view.format(value, { style: 'percent' });
  const degrees = Math.round(hue * 360);

  const slider = (name: Slider, value = view.sliders[name]) =>
    value === undefined
      ? ''
      : html`<label>
          <span class="muted">${text[name]}</span>
          <input
            type="range"
            class=${name}
            part="slider"
            aria-valuetext=${percent(value)}
            .value=${`${Math.round(value * 100)}`}
            @input=${(event: Event) => view.onSlide(name, +(event.target as HTMLInputElement).value / 100)}
            @change=${view.onCommit}
            @pointerup=${view.onCommit}
            @pointercancel=${view.onCommit}
            @blur=${view.onCommit}
          />
        </label>`;

  return html`<fieldset
    class="card ${view.stale ? 'stale' : ''}"
    part="base"
    aria-label=${text.label}
    ?disabled=${disabled}
  >
    <div class="top">
      ${renderCandle(view.glow)}
      <div
        class="surface"
        part="surface"
        role="slider"
        tabindex=${disabled ? nothing : 0}
        aria-label=${text.surface}
        aria-disabled=${disabled}
        aria-valuemax="360"
        aria-valuenow=${degrees}
        aria-valuetext=${text.position(view.format(degrees, { style: 'unit', unit: 'degree' }), percent(saturation))}
        @pointerdown=${view.onPointer}
        @keydown=${view.onKey}
      >
        <i class="handle" part="handle"></i>
      </div>
    </div>
    <div class="row swatches">
      ${SWATCHES.map(
        (color, index) =>
          html`<button
            part="swatch"
            aria-label=${text.swatches[index]}
            aria-pressed=${color === view.value}
            @click=${() => view.onSwatch(color)}
          >
            <svg viewBox="0 0 32 32" aria-hidden="true"><circle cx="16" cy="16" r="16" fill=${color} /></svg>
          </button>`,
      )}
    </div>
    <div class="sliders">${slider('brightness')}${slider('white')}</div>
    <div class="row">
      <input
        class="field grow"
        part="field"
        dir="ltr"
        spellcheck="false"
        autocomplete="off"
        autocapitalize="off"
        aria-label=${text.hex}
        aria-invalid=${view.badHex}
        aria-describedby=${view.badHex ? 'error' : nothing}
        @input=${view.onHex}
        @change=${view.onHex}
        @keydown=${view.onHex}
        @blur=${view.onHex}
      />
      <button part="power" aria-label=${text.power} aria-pressed=${view.on} @click=${view.onPower}>
        ${icon(POWER)}
      </button>
    </div>
    ${view.failure}
    <div class="effects" role="group" aria-label=${text.effect} ?hidden=${!effect}>
      ${EFFECTS.map(
        (name) =>
          html`<button part="effect" aria-pressed=${name === effect} @click=${() => view.onEffect(name)}>
            ${text[name]}
          </button>`,
      )}
    </div>
    <div class="sliders" ?hidden=${view.sliders.speed === undefined}>${slider('speed')}</div>
  </fieldset>`;
}
