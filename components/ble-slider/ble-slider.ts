import { html, type PropertyDeclarations } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import { clamp } from '../../drivers/core/clamp.js';
import { BleError } from '../../drivers/core/errors.js';
import { DriverElement } from '../base/driver-element.js';
import { isBlank, numberProperty, type CheckedProperty } from '../base/properties.js';
import { DEFAULT_POLL, pollProperty } from '../controllers/characteristic.js';
import { defineFormControl, FormController, type FormControl } from '../controllers/form.js';
import { formatOf } from '../controllers/format.js';
import { outputProperties, type LineSink, type Output } from '../controllers/output.js';
import { SettingController } from '../controllers/setting.js';
import { renderSlider } from '../controllers/slider.js';
import { DASH } from '../format/dash.js';
import { MAX_DIGITS, textOf } from '../format/text.js';
import { valueMessages } from '../i18n/common.js';
import { baseStyles } from '../styles/base.js';
import { dragStyles } from '../styles/drag.js';
import { settingStyles } from '../styles/setting.js';
import { messages } from './messages.js';
import { styles } from './styles.js';

const DEFAULT_MIN = 0;
const DEFAULT_MAX = 100;
const DEFAULT_STEP = 1;

const finite: CheckedProperty<number> = {
  ...numberProperty({ min: -Number.MAX_VALUE, max: Number.MAX_VALUE }),
  expected: 'a number',
};
const positive: CheckedProperty<number> = {
  ...numberProperty({ min: Number.MIN_VALUE, max: Number.MAX_VALUE }),
  expected: 'a number above 0',
};

const toNumber = (given: unknown) => finite.read(finite.normalize?.(given));

export interface BleSlider extends FormControl, Output {}

/**
 * Sets a number on a device. During a drag only the newest value waits to be written, and the last always is. It
 * follows the device where that can be read, and is marked as assumed where it cannot.
 *
 * @tag ble-slider
 * @fires {Event} input - A person is moving it. It fires throughout a drag.
 * @fires {Event} change - A person has let go.
 * @csspart base - The card.
 * @csspart label - The label.
 * @csspart value - The value and its unit.
 * @csspart note - Says that the value is unknown, old or assumed.
 * @csspart slider - The range input.
 * @cssstate pending - A change is on its way to the device.
 * @cssstate unknown - Nothing has been read or written.
 * @cssstate assumed - The device has not confirmed the value.
 * @cssstate stale - The value is from a link that has ended, or newer ones failed or were refused.
 */
export class BleSlider extends DriverElement<LineSink> {
  static override styles = [baseStyles, dragStyles, settingStyles, styles];
  static override properties: PropertyDeclarations = {
    ...outputProperties,
    label: {},
    min: finite,
    max: finite,
    step: positive,
    unit: {},
    value: { noAccessor: true },
    poll: pollProperty,
    name: { reflect: true },
    disabled: { type: Boolean, reflect: true },
  };

  /** What it sets, shown above it. */
  declare label?: string;
  /** The lowest value. */
  min = DEFAULT_MIN;
  /** The highest value. */
  max = DEFAULT_MAX;
  /** The distance between two values. By default that of `scale`, or else 1. */
  declare step?: number;
  /** The symbol to show after the value, such as `%`. Nothing is converted. */
  declare unit?: string;
  /** The time in ms between reads of a characteristic that cannot notify. At 0 it is read on connecting and after a write. */
  poll = DEFAULT_POLL;
  /** The name under which a form submits the value. */
  declare name?: string;
  /** Disables it, and leaves it out of its form. */
  disabled = false;

  /** @internal */
  readonly formAssociation: FormController = new FormController(this);

  readonly #setting = new SettingController<number>(this, {
    toDevice: (value) => value,
    // Hex digits would pass for decimal ones.
    fromDevice: (reported, { format }) => (format === 'hex' ? undefined : toNumber(reported)),
    toForm: String,
    initial: () => toNumber(this.getAttribute('value')) ?? this.#range.min,
  });

  /** What the page last put in `value`, be it a number or not. */
  #givenValue: unknown;
  /** The present press has moved the thumb. */
  #hasMoved = false;

  /** The value; undefined until there is one. It follows the device; setting it writes nothing. */
  get value(): number | undefined {
    return this.#setting.value;
  }

  set value(value: number | undefined) {
    this.#givenValue = value;
    this.#setting.preset(toNumber(value));
  }

  get #range() {
    return {
      min: finite.read(this.min) ?? DEFAULT_MIN,
      max: finite.read(this.max) ?? DEFAULT_MAX,
      step: positive.read(this.step) ?? Math.abs(formatOf(this).scale ?? DEFAULT_STEP),
    };
  }

  /** Where the thumb is. A device may hold a value beyond either end. */
  get #position() {
    const { min, max } = this.#range;
    return clamp(this.value ?? min, min, max);
  }

  get #mistake(): string | undefined {
    const { min, max } = this.#range;
    if (min >= max) return `max="${max}" is not understood. Use a number above min, which is ${min}.`;
    const given = this.#givenValue;
    if (isBlank(given) || toNumber(given) !== undefined) return undefined;
    return `value="${String(given)}" is not understood. Use a number.`;
  }

  /** @internal */
  formResetCallback(): void {
    this.#givenValue = this.getAttribute('value');
    this.#setting.reset(toNumber(this.#givenValue));
  }

  protected override willUpdate(): void {
    const mistake = this.#mistake;
    this.setLastingError('range', mistake ? new BleError('invalid-value', mistake) : undefined);
  }

  protected override render(): unknown {
    const text = this.localize(messages);
    const { label, language, unit } = this;
    const { isKnown, isStale, isUsable, note } = this.#setting;
    const wording = { language, text: this.localize(valueMessages), wanted: unit, digits: this.#decimals };
    const shown = isKnown ? textOf(this.value, wording) : undefined;

    return html`<div class=${classMap({ card: !!label, unknown: !isKnown, stale: isStale })} part="base">
      <div class="row words" aria-hidden="true">
        <span part="label" ?hidden=${!label}>${label}</span>
        <span class="muted grow" part="note">${note}</span>
        <bdi part="value">${shown ?? DASH}</bdi>
      </div>
      <fieldset
        role="none"
        ?disabled=${!isUsable}
        @pointerdown=${this.#onPointerDown}
        @click=${this.#onClick}
        @keydown=${this.#onKeyDown}
      >
        ${renderSlider({
          ...this.#range,
          name: 'value',
          label: label || this.formAssociation.accessibleName || text.name,
          value: this.#position,
          valueText: [shown, note].filter(Boolean).join(', '),
          onInput: (value) => {
            this.#hasMoved = true;
            this.#setting.input(value);
          },
          onCommit: () => this.#setting.commit(),
        })}
      </fieldset>
      ${this.renderFailure()}
    </div>`;
  }

  protected override updated(): void {
    const { min, max } = this.#range;
    const share = max > min ? (this.#position - min) / (max - min) : 0;
    // Set through the CSSOM, which a strict content security policy allows.
    this.renderRoot.querySelector('fieldset')?.style.setProperty('--_share', String(share));
  }

  /** As many as the step has, so that the number keeps its width during a drag. */
  get #decimals(): number | undefined {
    const [, fraction] = String(this.#range.step).split('.');
    return fraction ? Math.min(fraction.length, MAX_DIGITS) : undefined;
  }

  #onPointerDown() {
    this.#hasMoved = false;
  }

  #onClick() {
    if (!this.#hasMoved) this.#chooseThumbPosition();
  }

  #onKeyDown(event: KeyboardEvent) {
    this.formAssociation.submitOnEnter(event);
    if (event.key === 'Home' && this.#position === this.#range.min) this.#chooseThumbPosition();
  }

  /** A range input says nothing when its thumb stays put, though the device may not hold that value. */
  #chooseThumbPosition() {
    const { isKnown, isStale } = this.#setting;
    if (isKnown && !isStale) return;
    this.#setting.input(this.#position);
    this.#setting.commit();
  }
}

defineFormControl(BleSlider);
