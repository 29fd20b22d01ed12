import type { LightEffect, LightOutput, LightPalette } from '../../drivers/devices/common/light.js';
import type { DriverElement } from '../base/driver-element.js';
import { isRainbow } from './effects.js';
import { hexToHsv, hsvToHex } from './hsv.js';
import { effectProperty, featuresOf, OFF, readColor, type ColorLight } from './light.js';

/** The effect is kept on the picker, whose reactive property it is. */
type Picker = DriverElement<ColorLight> & { effect: LightEffect };

const AMBER = '#ff8800';
const DEFAULT_SPEED = 0.5;

/** The light that the picker's controls are at: the device's, or a person's change that is ahead of it. */
export class ShownLight {
  hsv = hexToHsv(AMBER, { hue: 0, saturation: 0, brightness: 0 });
  white = 0;
  speed = DEFAULT_SPEED;
  effectPalette: LightPalette | undefined;
  /** The light that the power button brings back. */
  lastLit: Partial<LightOutput> = { color: AMBER };

  readonly #picker: Picker;
  /** What was set on the picker itself. The controls can show it though the device has said nothing. */
  #chosen: Partial<LightOutput> = {};

  constructor(picker: Picker) {
    this.#picker = picker;
  }

  get color(): string {
    return hsvToHex(this.hsv);
  }

  get on(): boolean {
    return this.color !== OFF.color || this.white > 0 || isRainbow(this.#picker.effect);
  }

  /** A rainbow and a palette have colours of their own, so choosing another ends them. */
  get colorEndsEffect(): boolean {
    const { effect, source } = this.#picker;
    return isRainbow(effect) || !!featuresOf(source).effects[effect]?.palettes;
  }

  /** False while a field holds only a default, which must not pass for the device's. */
  knows(field: keyof LightOutput): boolean {
    const { state } = this.#picker;
    return !state || (state[field] ?? this.#chosen[field]) !== undefined;
  }

  show({ color, white, effect, effectPalette, speed }: Partial<LightOutput>): void {
    this.hsv = hexToHsv(readColor(color) ?? this.color, this.hsv);
    this.white = white ?? this.white;
    this.speed = speed ?? this.speed;
    if (!effect) return;
    this.#picker.effect = effect;
    this.effectPalette = effectPalette;
  }

  /** Shows a change that a person or the page has made. */
  choose(change: Partial<LightOutput>): void {
    this.#chosen = { ...this.#chosen, ...change };
    this.show(change);
  }

  forgetChoices(): void {
    this.#chosen = {};
  }

  /** Goes back to the picker's attributes. */
  showDefaults(): void {
    this.forgetChoices();
    this.show({
      color: readColor(this.#picker.getAttribute('value')) ?? AMBER,
      effect: effectProperty.read(this.#picker.getAttribute('effect')) ?? 'none',
    });
  }

  rememberIfLit(): void {
    const { on, color, white, effectPalette } = this;
    if (on) this.lastLit = { color, white, effect: this.#picker.effect, effectPalette };
  }
}
