import { html, type TemplateResult } from 'lit';
import type { LightEffect, LightFeatures, LightPalette } from '../../drivers/devices/common/light.js';
import type { DriverElement } from '../base/driver-element.js';
import { OnDemandController } from '../controllers/on-demand.js';
import { OFF, readColor, type ColorLight } from './light.js';
import { renderCandle, tintOf, type Glow } from './preview.js';

type Picker = DriverElement<ColorLight> & { readonly value: string; readonly effect: LightEffect };

/** Draws the light and its palettes. What a candle does not need is fetched when a lamp first asks for it. */
export class Drawings {
  readonly #picker: Picker;
  readonly #lamp: OnDemandController<typeof import('./lamp.js')>;

  constructor(picker: Picker) {
    this.#picker = picker;
    this.#lamp = new OnDemandController(picker, () => import('./lamp.js'));
  }

  renderPreview(shape: LightFeatures['shape']): TemplateResult {
    const glow = this.#glow;
    if (shape === 'candle') return renderCandle(glow);
    this.#lamp.load();
    return (
      this.#lamp.module?.renderLamp(glow, tintOf(glow)) ?? html`<div class="preview" part="preview"></div>`
    );
  }

  /** Nothing, unless there is a choice. */
  renderPalettes(
    palettes: readonly LightPalette[],
    chosen: LightPalette | undefined,
    choose: (palette: LightPalette) => void,
  ): TemplateResult | undefined {
    if (palettes.length < 2) return undefined;
    this.#lamp.load();
    return this.#lamp.module?.renderPalettes(this.#picker, palettes, chosen, choose);
  }

  /** The device's light, which the controls may be ahead of. */
  get #glow(): Glow {
    const { state, value } = this.#picker;
    if (!state) return { color: value, white: 0, effect: this.#picker.effect };
    const { color, white, effect, effectPalette } = state;
    return {
      color: readColor(color) ?? OFF.color,
      white: white ?? 0,
      effect: effect ?? 'none',
      effectPalette,
    };
  }
}
