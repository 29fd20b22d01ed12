import { html, type PropertyDeclarations } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import { clamp } from '../../drivers/core/clamp.js';
import { BleError } from '../../drivers/core/errors.js';
import type {
  LightEffect,
  LightFeatures,
  LightOutput,
  LightPalette,
} from '../../drivers/devices/common/light.js';
import { DriverElement } from '../base/driver-element.js';
import { announce } from '../base/events.js';
import type { TypedProperty } from '../base/properties.js';
import { defineFormControl, FormController, type FormControl } from '../controllers/form.js';
import { FreshnessController } from '../controllers/freshness.js';
import { SurfaceController } from '../controllers/surface.js';
import { baseStyles } from '../styles/base.js';
import { controlStyles } from '../styles/controls.js';
import { dragStyles } from '../styles/drag.js';
import { Drawings } from './drawings.js';
import { HexFieldController } from './hex-field.js';
import { hsvToHex, type Hsv } from './hsv.js';
import {
  effectProperty,
  featuresOf,
  findMistakeIn,
  OFF,
  readColor,
  writeLight,
  type ColorLight,
} from './light.js';
import { messages } from './messages.js';
import { periodOf, previewStyles } from './preview.js';
import { ShownLight } from './shown-light.js';
import { styles } from './styles.js';
import {
  describeSurface,
  renderEffects,
  renderPower,
  renderLevels,
  renderSpeed,
  renderSwatches,
  type SliderHandlers,
} from './template.js';

export type { ColorLight };

/** Stands in for the hue of a light whose colour is not known. */
const GRAY = '#888';
/** How far an arrow key moves the handle, as a share of the surface. The small step is 5° of hue. */
const KEY_STEP = 1 / 72;
const LARGE_KEY_STEP = 0.1;

export interface CandleColorPicker extends FormControl {}

/**
 * Picks a light's colour, brightness and effect. With no driver it is a plain form control.
 *
 * @tag candle-color-picker
 * @fires {Event} input - A person is changing the light. It fires throughout a drag.
 * @fires {Event} change - A person has finished changing the light.
 * @csspart base - The card.
 * @csspart preview - The drawing of the candle, or of the lamp.
 * @csspart surface - The hue and saturation surface.
 * @csspart handle - The handle on the surface.
 * @csspart swatch - Each colour button.
 * @csspart slider - Each slider.
 * @csspart field - The hex field.
 * @csspart power - The on/off button.
 * @csspart effect - Each effect button.
 * @csspart palette - Each button for an effect's colours, on a light that has a fixed set.
 * @csspart note - Says that the light is old, or assumed.
 * @cssstate off - The light is off.
 * @cssstate stale - The driver is not connected, or its colour is from an earlier link.
 * @cssstate assumed - The colour was written, and the light cannot confirm it.
 * @cssstate unknown - There is a driver, and it has given no colour.
 */
export class CandleColorPicker extends DriverElement<ColorLight> {
  static override styles = [baseStyles, controlStyles, dragStyles, previewStyles, styles];
  static override properties: PropertyDeclarations = {
    value: { noAccessor: true },
    effect: { normalize: effectProperty.normalize } as TypedProperty,
    name: { reflect: true },
    disabled: { type: Boolean, reflect: true },
  };

  /** The effect. Like `value`, it follows the device. */
  effect: LightEffect = 'none';
  /** The name under which a form submits the value. */
  declare name?: string;
  /** Disables it, and leaves it out of its form. */
  disabled = false;

  /** @internal */
  readonly formAssociation: FormController = new FormController(this);

  #light = new ShownLight(this);
  /** An `input` has fired, and its `change` has not. */
  #uncommitted = false;
  #pendingWrites = 0;
  /** What the page last put in `value`, be it a colour or not. */
  #givenValue: unknown;
  /** It outlives removal, so that moving a picker is no change of driver. */
  #lastSource: ColorLight | undefined;

  readonly #drawings = new Drawings(this);

  readonly #freshness = new FreshnessController(this, {
    fields: () => ['color'],
    staleAfter: () => Infinity,
  });

  readonly #surface = new SurfaceController(this, {
    move: ({ x, y }) => this.#moveHandle(x, 1 - y),
    end: () => this.#commit(),
    step: ({ x, y }, large) => {
      const step = large ? LARGE_KEY_STEP : KEY_STEP;
      this.#moveHandle(this.#light.hsv.hue + x * step, this.#light.hsv.saturation - y * step);
      this.#commit();
    },
    jump: (hue) => {
      this.#moveHandle(hue, this.#light.hsv.saturation);
      this.#commit();
    },
  });

  readonly #sliderHandlers: SliderHandlers = {
    brightness: (percent) => this.#inputColor({ ...this.#light.hsv, brightness: percent / 100 }),
    white: (white) => this.#input({ white }),
    speed: (percent) =>
      this.#input({ effect: this.effect, effectPalette: this.#light.effectPalette, speed: percent / 100 }),
    commit: () => this.#commit(),
  };

  readonly #hexField = new HexFieldController(this, {
    choose: (color) => this.#choose({ color }),
    edited: () => {
      this.#refresh();
      this.#followDevice();
    },
  });

  /** The colour, as `#rrggbb`. It follows the device; setting it writes nothing. What is not a colour shows an error. */
  get value(): string {
    return this.#light.color;
  }

  set value(color: string) {
    this.#givenValue = color;
    if (readColor(color)) this.#light.choose({ color });
    this.#refresh();
  }

  get #locked() {
    if (this.formAssociation.disabled) return true;
    if (!this.source) return false;
    // A colour that is chosen while reconnecting waits for the link.
    const reachable = this.linked || this.state?.status === 'reconnecting';
    return !reachable || !this.source.setColor;
  }

  /** @internal Resetting a form never writes to the device, so a connected picker keeps the device's colour. */
  formResetCallback(): void {
    this.#showDefaults();
    this.#followDevice();
  }

  /** @internal */
  formStateRestoreCallback(color: string): void {
    this.value = color;
  }

  /** @internal */
  protected override mounted(): void {
    this.#refresh();
  }

  /** @internal */
  protected override driverChanged(): void {
    this.#surface.drag.stop();
    this.#commit();
    this.#pendingWrites = 0;
    this.#forgetEarlierDriver();
    this.#followDevice();
  }

  /** @internal */
  protected override stateChanged(state: ColorLight['state'], previous: ColorLight['state']): void {
    if (this.#locked) this.#surface.drag.stop();
    // As when the driver moves to another light, which may be unable to do what the last one did.
    if (previous.color !== undefined && state.color === undefined) this.#startOver();
    this.#followDevice();
  }

  protected override willUpdate(): void {
    // Removing the attribute sets the property to null.
    this.effect ||= 'none';
    this.#forgetEarlierDriver();
    const isUsable = effectProperty.read(this.effect) !== undefined || this.effect === this.state?.effect;
    const effect = isUsable ? this.getAttribute('effect') : this.effect;
    const mistake = findMistakeIn({ value: this.#givenValue, effect });
    this.setLastingError('light', mistake ? new BleError('invalid-value', mistake) : undefined);
  }

  protected override render(): unknown {
    const text = this.localize(messages);
    const disabled = this.#locked;
    const stale = !!this.source && (!this.linked || this.#freshness.stale);
    const { note, current } = this.#freshness;
    const known = this.#light.knows('color');
    const color = known ? this.value : undefined;
    const effect = this.#light.knows('effect') ? this.effect : undefined;
    const on = known && this.#light.on;
    const features = featuresOf(this.source);
    this.toggleStates({ off: known && !on, stale, unknown: !!this.source && current.state === 'unknown' });

    return html`<fieldset
      class="card ${classMap({ stale, unknown: !known })}"
      part="base"
      aria-label=${this.formAssociation.accessibleName ?? text.label}
      ?disabled=${disabled}
      @keydown=${this.#onKey}
    >
      <div class="top">
        ${this.#drawings.renderPreview(features.shape)}
        ${this.#surface.render({ ...describeSurface(this, this.#light), disabled })}
      </div>
      ${renderSwatches(text, color, (color) => this.#choose({ color }))}
      ${renderLevels(this, this.#light, features.white, this.#sliderHandlers)}
      <div class="row">
        ${this.#hexField.render(color)}
        ${renderPower(text, on, () => this.#choose(on ? OFF : this.#light.lastLit))}
      </div>
      ${this.renderFailure(this.#hexField.refused ? text.badHex : this.failure)}
      ${renderEffects(text, features.effects, effect, (effect) => this.#chooseEffect(effect))}
      ${effect ? this.#renderEffectOptions(features, effect) : ''}
      <span class="muted" part="note" ?hidden=${!note}>${note}</span>
    </fieldset>`;
  }

  protected override updated(): void {
    const card = this.renderRoot.querySelector('fieldset');
    // Set through the CSSOM, which a strict content security policy allows.
    card?.style.setProperty(
      '--_hue',
      this.#light.knows('color') ? hsvToHex({ ...this.#light.hsv, brightness: 1 }) : GRAY,
    );
    card?.style.setProperty('--_period', periodOf(this.#light.speed));
  }

  #renderEffectOptions({ effects }: LightFeatures, effect: LightEffect) {
    const { speed, palettes = [] } = effects[effect] ?? {};
    const choose = (effectPalette: LightPalette) => this.#choose({ effect, effectPalette });
    return [
      this.#drawings.renderPalettes(palettes, this.#light.effectPalette, choose),
      speed ? renderSpeed(this, this.#light, this.#sliderHandlers) : '',
    ];
  }

  /** Enter presses a button. Anywhere else it submits the form, after the hex field has taken its text. */
  readonly #onKey = (event: KeyboardEvent) => {
    if (event.isComposing || (event.target as Element).matches('button')) return;
    this.formAssociation.submitOnEnter(event);
  };

  #startOver() {
    this.#light = new ShownLight(this);
    this.#showDefaults();
  }

  #showDefaults() {
    this.#hexField.discardDraft();
    this.#light.showDefaults();
    this.#refresh();
  }

  #forgetEarlierDriver() {
    if (!this.isConnected || this.source === this.#lastSource) return;
    if (this.#lastSource) this.#startOver();
    this.#light.forgetChoices();
    this.#lastSource = this.source;
  }

  /** Brings the form up to date at once, and the controls at the next render. */
  #refresh() {
    const { refused, input: field } = this.#hexField;
    const badInput = refused ? { message: this.localize(messages).badHex, field } : undefined;
    this.formAssociation.setValue(this.value, badInput);
    this.requestUpdate();
  }

  /** Takes the device's light, unless a person is ahead of it: that would pull the handle from under a finger. */
  #followDevice() {
    const editing = this.#uncommitted || this.#surface.drag.active || this.#hexField.typing;
    if (!this.state || editing || this.#pendingWrites > 0) return;
    if (this.state.color) this.#light.forgetChoices();
    this.#light.show(this.state);
    this.#light.rememberIfLit();
    this.#refresh();
  }

  /** A person's change: shown at once, sent to the driver, and announced. */
  #input(change: Partial<LightOutput>) {
    this.#hexField.discardDraft();
    this.#uncommitted = true;
    if (change.color && this.#light.colorEndsEffect) this.effect = 'none';
    this.#light.choose(change);
    this.#refresh();
    void this.#write(change);
    announce(this, 'input');
  }

  async #write(change: Partial<LightOutput>) {
    const { source, sourceSignal } = this;
    if (!source) return;
    this.#pendingWrites++;
    const written = await this.attempt(() => writeLight(source, change));
    if (sourceSignal.aborted) return;
    if (!written) this.#light.forgetChoices();
    this.#pendingWrites--;
    this.#followDevice();
  }

  #commit() {
    if (!this.#uncommitted) return;
    this.#uncommitted = false;
    this.#light.rememberIfLit();
    announce(this, 'change');
    this.#followDevice();
  }

  #choose(change: Partial<LightOutput>) {
    this.#input(change);
    this.#commit();
  }

  #chooseEffect(effect: LightEffect) {
    const needsLight = !this.#light.on && effect !== 'none';
    // The light picks a palette for a new effect.
    const effectPalette = effect === this.effect ? this.#light.effectPalette : undefined;
    this.#choose({ ...(needsLight ? this.#light.lastLit : {}), effect, effectPalette });
  }

  #inputColor(hsv: Hsv) {
    const before = this.#light.knows('color') ? this.value : undefined;
    this.#light.hsv = hsv;
    this.#refresh();
    if (this.value !== before || this.#light.colorEndsEffect) this.#input({ color: this.value });
  }

  #moveHandle(hue: number, saturation: number) {
    // At no brightness every point is black, so touching the surface turns the light on.
    const brightness = this.#light.hsv.brightness === 0 ? 1 : this.#light.hsv.brightness;
    this.#inputColor({ hue: clamp(hue), saturation: clamp(saturation), brightness });
  }
}

defineFormControl(CandleColorPicker);
