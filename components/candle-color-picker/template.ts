import { html, type TemplateResult } from 'lit';
import type { LightEffect, LightFeatures } from '../../drivers/devices/common/light.js';
import type { BleElement } from '../base/element.js';
import { renderSlider } from '../controllers/slider.js';
import type { SurfaceOptions } from '../controllers/surface.js';
import type { Localized } from '../i18n/common.js';
import { icon } from '../styles/icons.js';
import { EFFECTS } from './effects.js';
import { messages } from './messages.js';
import type { ShownLight } from './shown-light.js';

type Text = Localized<typeof messages>;

const SWATCHES = ['#ff0000', '#ff8800', '#ffdd00', '#00ff44', '#0066ff', '#aa00ff'];
const POWER = 'M12 3v9m5.5-6a8 8 0 1 1-11 0';
const FULL_TURN = 360;

/** Hue runs from left to right, and saturation from the bottom up. */
export function describeSurface(host: BleElement, light: ShownLight): Omit<SurfaceOptions, 'disabled'> {
  const text = host.localize(messages);
  const { hue, saturation } = light.hsv;
  const degrees = Math.round(hue * FULL_TURN);
  const position = text.position(
    host.formatNumber(degrees, { style: 'unit', unit: 'degree' }),
    host.formatNumber(saturation, { style: 'percent' }),
  );
  return {
    label: text.surface,
    handle: { x: hue, y: 1 - saturation },
    valueNow: degrees,
    valueMax: FULL_TURN,
    valueText: light.knows('color') ? position : text.unknown,
  };
}

export function renderSwatches(
  text: Text,
  chosen: string | undefined,
  choose: (color: string) => void,
): TemplateResult {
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

type SliderName = 'brightness' | 'white' | 'speed';

export type SliderHandlers = Record<SliderName, (percent: number) => void> & { commit(): void };

/** `percent` is undefined if the light has not said. */
function renderPercent(
  host: BleElement,
  name: SliderName,
  percent: number | undefined,
  handlers: SliderHandlers,
) {
  const text = host.localize(messages);
  return html`<label>
    <span class="muted">${text[name]}</span>
    ${renderSlider({
      name,
      label: text[name],
      min: 0,
      max: 100,
      value: Math.round(percent ?? 0),
      valueText:
        percent === undefined ? text.unknown : host.formatNumber(percent / 100, { style: 'percent' }),
      onInput: handlers[name],
      onCommit: handlers.commit,
    })}
  </label>`;
}

export function renderLevels(
  host: BleElement,
  light: ShownLight,
  hasWhite: boolean,
  handlers: SliderHandlers,
): TemplateResult {
  const brightness = light.knows('color') ? light.hsv.brightness * 100 : undefined;
  const white = light.knows('white') ? light.white : undefined;
  return html`<div class="sliders">
    ${renderPercent(host, 'brightness', brightness, handlers)}
    ${hasWhite ? renderPercent(host, 'white', white, handlers) : ''}
  </div>`;
}

export function renderSpeed(host: BleElement, light: ShownLight, handlers: SliderHandlers): TemplateResult {
  return html`<div class="sliders">${renderPercent(host, 'speed', light.speed * 100, handlers)}</div>`;
}

export function renderPower(text: Text, on: boolean, toggle: () => void): TemplateResult {
  return html`<button part="power" aria-label=${text.power} aria-pressed=${on} @click=${toggle}>
    ${icon(POWER)}
  </button>`;
}

export function renderEffects(
  text: Text,
  offered: LightFeatures['effects'],
  chosen: LightEffect | undefined,
  choose: (effect: LightEffect) => void,
): TemplateResult | '' {
  const effects = EFFECTS.filter((effect) => effect === 'none' || offered[effect]);
  if (effects.length === 1) return '';
  const button = (effect: LightEffect) =>
    html`<button part="effect" aria-pressed=${effect === chosen} @click=${() => choose(effect)}>
      ${text[effect]}
    </button>`;
  return html`<div class="effects" role="group" aria-label=${text.effect}>${effects.map(button)}</div>`;
}
