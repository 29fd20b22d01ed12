import { html, type PropertyDeclarations } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import { parseColor } from '../../drivers/core/color.js';
import type { StateSource } from '../../drivers/core/state-source.js';
import type { CandleEffect, Light } from '../../drivers/devices/candle/protocol.js';
import { DriverElement } from '../base/driver-element.js';
import { announce } from '../base/events.js';
import { defineFormControl, FormController, type FormControl } from '../controllers/form.js';
import { SurfaceController } from '../controllers/surface.js';
import { clamp } from '../format/clamp.js';
import { baseStyles } from '../styles/base.js';
import { controlStyles } from '../styles/controls.js';
import { dragStyles } from '../styles/drag.js';
import { hasSpeed, isRainbow } from './effects.js';
import { HexFieldController } from './hex-field.js';
import { hexToHsv, hsvToHex, type Hsv } from './hsv.js';
import { messages } from './messages.js';
import { periodOf, previewStyles, renderCandle, type Glow } from './preview.js';
import { styles } from './styles.js';
import {
  describeSurface,
  renderEffects,
  renderPower,
  renderSliders,
  renderSwatches,
  type PercentSlider,
} from './template.js';

/** What the picker needs of a driver. It leaves out the controls for methods that are missing. */
export interface ColorLight extends StateSource<Partial<Light>> {
  setColor?(color: string): Promise<unknown>;
  setWhite?(percent: number): Promise<unknown>;
  setEffect?(effect: CandleEffect, options?: { speed?: number }): Promise<unknown>;
}

const AMBER = '#ff8800';
const OFF = { color: '#000000', white: 0, effect: 'none' } as const;
/** How far an arrow key moves the handle, as a share of the surface. The small step is 5° of hue. */
const KEY_STEP = 1 / 72;
const LARGE_KEY_STEP = 0.1;

/** The writes start together, so that the driver can merge them into one. */
function writeLight(light: ColorLight, { color, white, effect, speed }: Partial<Light>) {
  const writes: Promise<unknown>[] = [];
  if (color && light.setColor) writes.push(light.setColor(color));
  if (white !== undefined && light.setWhite) writes.push(light.setWhite(white));
  if (effect && light.setEffect) writes.push(light.setEffect(effect, { speed }));
  return Promise.all(writes);
}

export interface CandleColorPicker extends FormControl {}

/**
 * Picks a light's colour, brightness and effect. With no driver it is a plain form control.
 *
 * @tag candle-color-picker
 * @fires {Event} input - A person is changing the light. It fires throughout a drag.
 * @fires {Event} change - A person has finished changing the light.
 * @csspart base - The card.
 * @csspart preview - The drawing of the candle.
 * @csspart surface - The hue and saturation surface.
 * @csspart handle - The handle on the surface.
 * @csspart swatch - Each colour button.
 * @csspart slider - Each slider.
 * @csspart field - The hex field.
 * @csspart power - The on/off button.
 * @csspart effect - Each effect button.
 * @cssstate off - The light is off.
 * @cssstate stale - There is a driver, and it is not connected.
 */
export class CandleColorPicker extends DriverElement<ColorLight> {
  static override styles = [baseStyles, controlStyles, dragStyles, previewStyles, styles];
  static override properties: PropertyDeclarations = {
    value: { noAccessor: true },
    effect: {},
    name: { reflect: true },
    disabled: { type: Boolean, reflect: true },
  };

  /** The effect. Like `value`, it follows the device. */
  effect: CandleEffect = 'none';
  /** The name under which a form submits the value. */
  declare name?: string;
  /** Disables it, and leaves it out of its form. */
  disabled = false;

  /** @internal */
  readonly formAssociation: FormController = new FormController(this);

  #hsv = hexToHsv(AMBER, { hue: 0, saturation: 0, brightness: 0 });
  #white = 0;
  #speed = 0.5;
  /** The light that the power button brings back. */
  #lastLit: Partial<Light> = { color: AMBER };
  /** An `input` has fired, and its `change` has not. */
  #uncommitted = false;
  #pendingWrites = 0;

  readonly #surface = new SurfaceController(this, {
    move: ({ x, y }) => this.#moveHandle(x, 1 - y),
    end: () => this.#commit(),
    step: ({ x, y }, large) => {
      const step = large ? LARGE_KEY_STEP : KEY_STEP;
      this.#moveHandle(this.#hsv.hue + x * step, this.#hsv.saturation - y * step);
      this.#commit();
    },
    jump: (hue) => {
      this.#moveHandle(hue, this.#hsv.saturation);
      this.#commit();
    },
  });

  readonly #hexField = new HexFieldController(this, {
    choose: (color) => this.#choose({ color }),
    edited: () => {
      this.#refresh();
      this.#followDevice();
    },
  });

  /** The colour, as `#rrggbb`. It follows the device; setting it writes nothing. What is not a colour is ignored. */
  get value(): string {
    return hsvToHex(this.#hsv);
  }

  set value(color: string) {
    this.#hsv = hexToHsv(parseColor(color) ?? this.value, this.#hsv);
    this.#refresh();
  }

  get #on() {
    return this.value !== OFF.color || this.#white > 0 || isRainbow(this.effect);
  }

  get #locked() {
    if (this.formAssociation.disabled) return true;
    if (!this.source) return false;
    // A colour that is chosen while reconnecting waits for the link.
    const reachable = this.linked || this.state?.status === 'reconnecting';
    return !reachable || !this.source.setColor;
  }

  /** What the preview shows: the device's light, which the controls may be ahead of. */
  get #glow(): Glow {
    if (!this.state) return { color: this.value, white: 0, effect: this.effect };
    const { color = OFF.color, white, effect } = this.state;
    return { color: parseColor(color) ?? OFF.color, white: white ?? 0, effect: effect ?? 'none' };
  }

  /** @internal Resetting a form never writes to the device, so a connected picker keeps the device's colour. */
  formResetCallback(): void {
    this.#hexField.discardDraft();
    this.effect = (this.getAttribute('effect') ?? 'none') as CandleEffect;
    this.value = this.getAttribute('value') ?? AMBER;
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
    this.stateChanged();
  }

  /** @internal */
  protected override stateChanged(): void {
    if (this.#locked) this.#surface.drag.stop();
    this.#followDevice();
  }

  protected override willUpdate(): void {
    // Removing the attribute sets the property to null.
    this.effect ??= 'none';
  }

  protected override render(): unknown {
    const text = this.localize(messages);
    const disabled = this.#locked;
    const stale = !!this.source && !this.linked;
    const hasEffects = !this.source || !!this.source.setEffect;
    const commit = () => this.#commit();
    this.toggleStates({ off: !this.#on, stale });

    return html`<fieldset
      class="card ${classMap({ stale })}"
      part="base"
      aria-label=${text.label}
      ?disabled=${disabled}
    >
      <div class="top">
        ${renderCandle(this.#glow)} ${this.#surface.render({ ...describeSurface(this, this.#hsv), disabled })}
      </div>
      ${renderSwatches(text, this.value, (color) => this.#choose({ color }))}
      ${renderSliders(this, this.#levelSliders(), commit)}
      <div class="row">
        ${this.#hexField.render(text.hex)}
        ${renderPower(text, this.#on, () => this.#choose(this.#on ? OFF : this.#lastLit))}
      </div>
      ${this.renderFailure(this.#hexField.refused ? text.badHex : this.failure)}
      ${hasEffects ? renderEffects(text, this.effect, (effect) => this.#chooseEffect(effect)) : ''}
      ${hasEffects && hasSpeed(this.effect) ? renderSliders(this, [this.#speedSlider()], commit) : ''}
    </fieldset>`;
  }

  protected override updated(): void {
    const card = this.renderRoot.querySelector('fieldset');
    // Set through the CSSOM, which a strict content security policy allows.
    card?.style.setProperty('--_hue', hsvToHex({ ...this.#hsv, brightness: 1 }));
    card?.style.setProperty('--_period', periodOf(this.#speed));
  }

  #levelSliders(): PercentSlider[] {
    const brightness: PercentSlider = {
      name: 'brightness',
      percent: this.#hsv.brightness * 100,
      onInput: (percent) => this.#inputColor({ ...this.#hsv, brightness: percent / 100 }),
    };
    if (!this.source?.setWhite) return [brightness];
    return [brightness, { name: 'white', percent: this.#white, onInput: (white) => this.#input({ white }) }];
  }

  #speedSlider(): PercentSlider {
    return {
      name: 'speed',
      percent: this.#speed * 100,
      onInput: (percent) => this.#input({ effect: this.effect, speed: percent / 100 }),
    };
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
    if (this.state && !editing && this.#pendingWrites === 0) this.#show(this.state);
  }

  #show({
    color = this.value,
    white = this.#white,
    effect = this.effect,
    speed = this.#speed,
  }: Partial<Light>) {
    this.#white = white;
    this.effect = effect;
    this.#speed = speed;
    this.value = color;
    if (!this.#uncommitted) this.#rememberIfLit();
  }

  #rememberIfLit() {
    if (this.#on) this.#lastLit = { color: this.value, white: this.#white, effect: this.effect };
  }

  /** A person's change: shown at once, sent to the driver, and announced. */
  #input(change: Partial<Light>) {
    this.#hexField.discardDraft();
    this.#uncommitted = true;
    if (change.color && isRainbow(this.effect)) this.effect = 'none';
    this.#show(change);
    void this.#write(change);
    announce(this, 'input');
  }

  async #write(change: Partial<Light>) {
    const { source } = this;
    if (!source) return;
    this.#pendingWrites++;
    await this.attempt(() => writeLight(source, change));
    this.#pendingWrites--;
    this.#followDevice();
  }

  #commit() {
    if (!this.#uncommitted) return;
    this.#uncommitted = false;
    this.#rememberIfLit();
    announce(this, 'change');
    this.#followDevice();
  }

  #choose(change: Partial<Light>) {
    this.#input(change);
    this.#commit();
  }

  #chooseEffect(effect: CandleEffect) {
    const needsLight = !this.#on && effect !== 'none';
    this.#choose(needsLight ? { ...this.#lastLit, effect } : { effect });
  }

  #inputColor(hsv: Hsv) {
    const before = this.value;
    this.#hsv = hsv;
    this.#refresh();
    if (this.value !== before || isRainbow(this.effect)) this.#input({ color: this.value });
  }

  #moveHandle(hue: number, saturation: number) {
    // At no brightness every point is black, so touching the surface turns the light on.
    const brightness = this.#hsv.brightness === 0 ? 1 : this.#hsv.brightness;
    this.#inputColor({ hue: clamp(hue), saturation: clamp(saturation), brightness });
  }
}

defineFormControl(CandleColorPicker);
