import { html, type TemplateResult } from 'lit';
import type { CandleEffect } from '../../drivers/devices/candle/protocol.js';
import type { BleElement } from '../base/element.js';
import { renderSlider } from '../controllers/slider.js';
import type { SurfaceOptions } from '../controllers/surface.js';
import type { Localized } from '../i18n/common.js';
import { icon } from '../styles/icons.js';
import { EFFECTS } from './effects.js';
import type { Hsv } from './hsv.js';
import { messages } from './messages.js';

type Text = Localized<typeof messages>;

const SWATCHES = ['#ff0000', '#ff8800', '#ffdd00', '#00ff44', '#0066ff', '#aa00ff'];
const POWER = 'M12 3v9m5.5-6a8 8 0 1 1-11 0';
const FULL_TURN = 360;

/** Hue runs from left to right, and saturation from the bottom up. */
export function describeSurface(
  host: BleElement,
  { hue, saturation }: Hsv,
): Omit<SurfaceOptions, 'disabled'> {
  const text = host.localize(messages);
  const degrees = Math.round(hue * FULL_TURN);
  return {
    label: text.surface,
    handle: { x: hue, y: 1 - saturation },
    valueNow: degrees,
    valueMax: FULL_TURN,
    valueText: text.position(
      host.formatNumber(degrees, { style: 'unit', unit: 'degree' }),
      host.formatNumber(saturation, { style: 'percent' }),
    ),
  };
}

export function renderSwatches(text: Text, chosen: string, choose: (color: string) => void): TemplateResult {
  const swatch = (color: string, index: number) =>
    html`<button
      part="swatch"
      aria-label=${text.swatches[index]}
      aria-pressed=${color === chosen}
      @click=${() => choose(color)}
    >
      <svg viewBox="0 0 32 32" aria-hidden="true"><circle cx="16" cy="16" r="16" fill=${color} /></svg>
    </button>`;
  return html`<div class="row swatches">${SWATCHES.map(swatch)}</div>`;
}

export interface PercentSlider {
  name: 'brightness' | 'white' | 'speed';
  percent: number;
  onInput(percent: number): void;
}

export function renderSliders(
  host: BleElement,
  sliders: PercentSlider[],
  onCommit: () => void,
): TemplateResult {
  const text = host.localize(messages);
  const labelled = ({ name, percent, onInput }: PercentSlider) =>
    html`<label>
      <span class="muted">${text[name]}</span>
      ${renderSlider({
        name,
        label: text[name],
        min: 0,
        max: 100,
        value: Math.round(percent),
        valueText: host.formatNumber(percent / 100, { style: 'percent' }),
        onInput,
        onCommit,
      })}
    </label>`;
  return html`<div class="sliders" ?hidden=${sliders.length === 0}>${sliders.map(labelled)}</div>`;
}

export function renderPower(text: Text, on: boolean, toggle: () => void): TemplateResult {
  return html`<button part="power" aria-label=${text.power} aria-pressed=${on} @click=${toggle}>
    ${icon(POWER)}
  </button>`;
}

export function renderEffects(
  text: Text,
  chosen: CandleEffect,
  choose: (effect: CandleEffect) => void,
): TemplateResult {
  const button = (effect: CandleEffect) =>
    html`<button part="effect" aria-pressed=${effect === chosen} @click=${() => choose(effect)}>
      ${text[effect]}
    </button>`;
  return html`<div class="effects" role="group" aria-label=${text.effect}>${EFFECTS.map(button)}</div>`;
}
