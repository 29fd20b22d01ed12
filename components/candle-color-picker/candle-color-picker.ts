import { parseColor } from '../../drivers/core/color.js';
import type { CandleEffect, Light } from '../../drivers/devices/candle/protocol.js';
import type { StateSource } from '../../drivers/core/state-source.js';
import { ARROWS, clamp, DragController } from '../controllers/drag.js';
import { announce } from '../base/events.js';
import { baseStyles } from '../styles/base.js';
import { controlStyles } from '../styles/controls.js';
import { dragStyles } from '../styles/drag.js';
import { FormControl } from './form-control.js';
import { hexToHsv, hsvToHex, type Hsv } from './hsv.js';
import { messages } from './messages.js';
import { previewStyles } from './preview.js';
import { styles } from './styles.js';
import { renderPicker, type Slider } from './view.js';

/** What the picker needs of a driver. It leaves out the controls for methods that are missing. */
export interface ColorLight extends StateSource<Partial<Light>> {
  setColor?(color: string): Promise<unknown>;
  setWhite?(percent: number): Promise<unknown>;
  setEffect?(effect: CandleEffect, options?: { speed?: number }): Promise<unknown>;
}

const AMBER = '#ff8800';
const OFF = { color: '#000000', white: 0, effect: 'none' } as const;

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
export class CandleColorPicker extends FormControl<ColorLight> {
  static override styles = [baseStyles, controlStyles, dragStyles, previewStyles, styles];
  static override properties = { value: { noAccessor: true }, effect: {} };

  /** The effect. Like `value`, it follows the device. */
  effect: CandleEffect = 'none';

  #hsv: Hsv = hexToHsv(AMBER, [0, 0, 0]);
  #white = 0;
  #speed = 0.5;
  /** The light that the power button brings back. */
  #lastLit: Partial<Light> = { color: AMBER };
  /** Text in the hex field that has not been accepted, and whether it has been refused. */
  #draft: { refused?: boolean } | undefined;
  /** An `input` has fired, and its `change` has not. */
  #uncommitted = false;
  #writes = 0;

  readonly #drag = new DragController(
    this,
    (x, y) => this.#moveTo(x, 1 - y),
    () => this.#commit(),
  );

  /** The colour, as `#rrggbb`. It follows the device; setting it writes nothing. What is not a colour is ignored. */
  get value(): string {
    return hsvToHex(this.#hsv);
  }

  set value(color: string) {
    this.#setHsv(hexToHsv(parseColor(color) ?? this.value, this.#hsv));
  }

  get #on() {
    return this.value !== OFF.color || this.#white > 0 || this.effect.startsWith('rainbow');
  }

  get #field() {
    return this.renderRoot?.querySelector<HTMLInputElement>('.field');
  }

  /** @internal Resetting a form never writes to the device, so a connected picker keeps the device's colour. */
  formResetCallback(): void {
    this.#draft = undefined;
    this.effect = (this.getAttribute('effect') ?? 'none') as CandleEffect;
    this.value = this.getAttribute('value') ?? AMBER;
    this.#follow();
  }

  /** @internal */
  formStateRestoreCallback(color: string): void {
    this.value = color;
  }

  /** @internal */
  protected override mounted(): void {
    this.#syncForm();
  }

  /** @internal */
  protected override stateChanged(): void {
    if (this.#locked) this.#drag.stop();
    this.#follow();
  }

  get #locked() {
    const usable =
      !this.source || (this.source.setColor && (this.linked || this.state?.status === 'reconnecting'));
    return this.disabled || this.disabledByForm || !usable;
  }

  protected override willUpdate(): void {
    this.effect ??= 'none';
  }

  protected override render(): unknown {
    const { source, state, value, effect } = this;
    const text = this.localize(messages);
    const hasEffects = !source || source.setEffect;
    const stale = !!source && !this.linked;
    const badHex = !!this.#draft?.refused;
    this.setStates(!this.#on && 'off', stale && 'stale');

    return renderPicker({
      text,
      format: (number, options) => this.formatNumber(number, options),
      disabled: this.#locked,
      stale,
      glow: state
        ? {
            color: parseColor(state.color!) ?? OFF.color,
            white: state.white ?? 0,
            effect: state.effect ?? 'none',
          }
        : { color: value, white: 0, effect },
      hsv: this.#hsv,
      value,
      on: this.#on,
      effect: hasEffects ? effect : undefined,
      sliders: {
        brightness: this.#hsv[2],
        white: source?.setWhite && this.#white / 100,
        speed: hasEffects && effect !== 'none' && effect !== 'candle' ? this.#speed : undefined,
      },
      badHex,
      failure: this.renderFailure(badHex ? text.badHex : this.failure),
      onPointer: this.#drag.start,
      onKey: this.#onKey,
      onSlide: (slider, amount) => this.#slide(slider, amount),
      onCommit: () => this.#commit(),
      onSwatch: (color) => this.#choose({ color }),
      onEffect: (effect) => this.#choose({ ...(!this.#on && effect !== 'none' && this.#lastLit), effect }),
      onPower: () => this.#choose(this.#on ? OFF : this.#lastLit),
      onHex: this.#onHex,
    });
  }

  protected override updated(): void {
    const [hue, saturation] = this.#hsv;
    const { style } = this.renderRoot.querySelector('fieldset')!;
    // Set through the CSSOM, which a strict content security policy allows.
    style.setProperty('--_x', `${hue}`);
    style.setProperty('--_y', `${1 - saturation}`);
    style.setProperty('--_hue', hsvToHex([hue, saturation, 1]));
    style.setProperty('--_period', `${3 - 2.5 * this.#speed}s`);
    if (!this.#draft) this.#field!.value = this.value;
  }

  #setHsv(hsv: Hsv) {
    this.#hsv = hsv;
    this.#syncForm();
    this.requestUpdate();
  }

  #syncForm() {
    if (!this.isConnected) return;
    const refused = !!this.#draft?.refused;
    this.internals.setFormValue(this.value);
    this.internals.setValidity(
      { badInput: refused },
      this.localize(messages).badHex,
      this.#field ?? undefined,
    );
  }

  /** Takes the device's light, unless a person is ahead of it: that would pull the handle from under a finger. */
  #follow() {
    const typing = this.#draft && !this.#draft.refused;
    if (this.state && !this.#uncommitted && !this.#drag.active && !this.#writes && !typing)
      this.#show(this.state);
  }

  #show({ color, white = this.#white, effect = this.effect, speed = this.#speed }: Partial<Light>) {
    this.#white = white;
    this.effect = effect;
    this.#speed = speed;
    this.value = color!;
    if (this.#on && !this.#uncommitted) this.#lastLit = { color: this.value, white, effect };
  }

  /** A person's change: shown at once, sent to the driver, and announced. */
  #input(change: Partial<Light>) {
    const { source } = this;
    const { color, white, effect, speed } = change;
    this.#draft = undefined;
    this.#uncommitted = true;
    this.#show({ ...(color && this.effect.startsWith('rainbow') && { effect: 'none' }), ...change });
    this.#writes++;
    void this.attempt(() =>
      Promise.all([
        color && source?.setColor?.(color),
        white !== undefined && source?.setWhite?.(white),
        effect && source?.setEffect?.(effect, { speed }),
      ]),
    ).then(() => {
      this.#writes--;
      this.#follow();
    });
    announce(this, 'input');
  }

  #commit() {
    if (!this.#uncommitted) return;
    this.#uncommitted = false;
    this.#show({});
    announce(this, 'change');
    this.#follow();
  }

  #choose(change: Partial<Light>) {
    this.#input(change);
    this.#commit();
  }

  #setColor(hsv: Hsv) {
    const before = this.value;
    this.#setHsv(hsv);
    if (this.value !== before || this.effect.startsWith('rainbow')) this.#input({ color: this.value });
  }

  #moveTo(hue: number, saturation: number) {
    // At no brightness every point is black, so touching the surface turns the light on.
    this.#setColor([hue, saturation, this.#hsv[2] || 1]);
  }

  #slide(slider: Slider, amount: number) {
    if (slider === 'brightness') this.#setColor([this.#hsv[0], this.#hsv[1], amount]);
    else this.#input(slider === 'white' ? { white: amount * 100 } : { effect: this.effect, speed: amount });
  }

  readonly #onKey = (event: KeyboardEvent) => {
    const [x, y] = ARROWS[event.key] ?? { Home: [-100, 0], End: [100, 0] }[event.key] ?? [];
    if (x === undefined || this.#locked) return;
    event.preventDefault();
    const step = event.shiftKey ? 0.1 : 1 / 72;
    this.#moveTo(clamp(this.#hsv[0] + x * step), clamp(this.#hsv[1] - y! * step));
    this.#commit();
  };

  readonly #onHex = (event: Event) => {
    const { key } = event as KeyboardEvent;
    if (event.type === 'input') this.#draft = {};
    else if (key === 'Escape') this.#draft = undefined;
    else if (this.#draft && (!key || key === 'Enter')) {
      // Pasted text brings spaces and invisible marks, and some keyboards type full-width digits.
      const color = parseColor(this.#field!.value.normalize('NFKC').replace(/[\s\p{Cf}]/gu, ''));
      if (color) this.#choose({ color });
      else this.#draft.refused = true;
    } else return;
    this.#setHsv(this.#hsv);
    this.#follow();
  };
}
