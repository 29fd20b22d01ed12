// What only a lamp needs, fetched when the picker first meets one.
import { html, svg, type TemplateResult } from 'lit';
import type { LightPalette } from '../../drivers/devices/common/light.js';
import { PALETTE_COLORS, partsOf } from '../../drivers/devices/common/palettes.js';
import type { BleElement } from '../base/element.js';
import { defineMessages } from '../i18n/messages.js';
import type { Glow, Tint } from './preview.js';

export const messages = defineMessages('palettes', {
  label: 'Colors',
  spectrum: 'All colors',
  red: 'Red',
  yellow: 'Yellow',
  green: 'Green',
  cyan: 'Cyan',
  blue: 'Blue',
  magenta: 'Magenta',
  white: 'White',
});

const GLASS = 'M30 92c0-14-14-17-14-36a24 24 0 0 1 48 0c0 19-14 22-14 36z';

const colorsOf = (palette: LightPalette) => partsOf(palette).map((name) => PALETTE_COLORS[name]);

/** A drawing of a bulb with this light in it. An effect of several colours shows them side by side. */
export function renderLamp({ effect, effectPalette }: Glow, { hue, opacity }: Tint): TemplateResult {
  const colors = effectPalette ? colorsOf(effectPalette) : [hue];
  const stop = (color: string, index: number) =>
    svg`<stop offset=${(index + 0.5) / colors.length} stop-color=${color} />`;
  // The fade's animation turns through every hue, which a fade of two or three colours does not.
  const isPartialFade = effect === 'rainbow-fade' && effectPalette && effectPalette !== 'spectrum';
  return html`<svg class="preview lamp" part="preview" viewBox="0 0 80 140" aria-hidden="true">
    <linearGradient id="light">${colors.map(stop)}</linearGradient>
    <path d=${GLASS} fill="#2c2f38" />
    <g fill="url(#light)" opacity=${opacity}>
      <g class=${isPartialFade ? 'none' : effect}>
        <circle class="halo" cx="40" cy="58" r="30" />
        <path d=${GLASS} />
        <path
          d="M23 55a17 17 0 0 1 14-16"
          fill="none"
          stroke="#fffb"
          stroke-width="3"
          stroke-linecap="round"
        />
      </g>
    </g>
    <path d="M32 97h16m-16 7h16m-12 7h8" stroke="#5a5e6a" stroke-width="5" stroke-linecap="round" />
  </svg>`;
}

/** A button for each of an effect's palettes. */
export function renderPalettes(
  host: BleElement,
  palettes: readonly LightPalette[],
  chosen: LightPalette | undefined,
  choose: (palette: LightPalette) => void,
): TemplateResult {
  const text = host.localize(messages);
  const list = new Intl.ListFormat(host.language, { style: 'narrow' });
  const nameOf = (palette: LightPalette) =>
    palette === 'spectrum' ? text.spectrum : list.format(partsOf(palette).map((name) => text[name] ?? name));

  const stripe = (color: string, index: number) =>
    svg`<rect x=${index} width="1" height="1" fill=${color} />`;
  const button = (palette: LightPalette) =>
    html`<button
      part="palette"
      aria-label=${nameOf(palette)}
      aria-pressed=${palette === chosen}
      @click=${() => choose(palette)}
    >
      <svg
        viewBox="0 0 ${partsOf(palette).length} 1"
        preserveAspectRatio="none"
        shape-rendering="crispEdges"
        aria-hidden="true"
      >
        ${colorsOf(palette).map(stripe)}
      </svg>
    </button>`;

  return html`<span class="muted" aria-hidden="true">${text.label}${chosen && ` · ${nameOf(chosen)}`}</span>
    <div class="effects palettes" role="group" aria-label=${text.label}>${palettes.map(button)}</div>`;
}
