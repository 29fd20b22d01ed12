import { html, nothing, type PropertyDeclarations } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import { DriverElement } from '../base/driver-element.js';
import { flag } from '../base/properties.js';
import { DEFAULT_POLL, pollProperty } from '../controllers/characteristic.js';
import { defineFormControl, FormController, type FormControl } from '../controllers/form.js';
import { outputProperties, type LineSink, type Output } from '../controllers/output.js';
import { SettingController } from '../controllers/setting.js';
import { baseStyles } from '../styles/base.js';
import { settingStyles } from '../styles/setting.js';
import { positionOf } from './position.js';
import { messages } from './messages.js';
import { styles } from './styles.js';

const DEFAULT_ON = '1';
const DEFAULT_OFF = '0';

export interface BleSwitch extends FormControl, Output {}

/**
 * Turns something on a device on and off. It follows the device where that can be read, and is marked as assumed
 * where it cannot.
 *
 * @tag ble-switch
 * @fires {Event} input - A person has switched it.
 * @fires {Event} change - Follows each `input`.
 * @csspart base - The card.
 * @csspart switch - The control, with its words.
 * @csspart label - The label.
 * @csspart note - "On" or "Off", and whether that is old or assumed.
 * @csspart track - The track.
 * @csspart thumb - The thumb.
 * @cssstate checked - It is on.
 * @cssstate pending - A change is on its way to the device.
 * @cssstate unknown - Nothing has been read or written.
 * @cssstate assumed - The device has not confirmed it.
 * @cssstate stale - It is from a link that has ended, or newer values failed or were refused.
 */
export class BleSwitch extends DriverElement<LineSink> {
  static override styles = [baseStyles, settingStyles, styles];
  static override properties: PropertyDeclarations = {
    ...outputProperties,
    // The styles tell a bare one by it.
    label: { reflect: true },
    on: {},
    off: {},
    checked: { noAccessor: true },
    poll: pollProperty,
    name: { reflect: true },
    disabled: { type: Boolean, reflect: true },
  };

  /** What it switches, shown beside it. */
  declare label?: string;
  /** What is written to turn it on, and what a form submits while it is on. */
  on: string | number | boolean = DEFAULT_ON;
  /** What is written to turn it off. */
  off: string | number | boolean = DEFAULT_OFF;
  /** The time in ms between reads of a characteristic that cannot notify. At 0 it is read on connecting and after a write. */
  poll = DEFAULT_POLL;
  /** The name under which a form submits it. */
  declare name?: string;
  /** Disables it, and leaves it out of its form. */
  disabled = false;

  /** @internal */
  readonly formAssociation: FormController = new FormController(this);

  readonly #setting = new SettingController<boolean>(this, {
    toDevice: (checked) => (checked ? this.#values.on : this.#values.off),
    fromDevice: (reported, format) => positionOf(reported, this.#values, format),
    toForm: (checked) => (checked ? String(this.#values.on) : null),
    initial: () => false,
  });

  /** Whether it is on. It follows the device; setting it writes nothing. */
  get checked(): boolean {
    return this.#setting.value ?? false;
  }

  set checked(checked: boolean) {
    this.#setting.preset(Boolean(flag.normalize?.(checked)));
  }

  /** Removing an attribute sets its property to null. */
  get #values() {
    return { on: this.on ?? DEFAULT_ON, off: this.off ?? DEFAULT_OFF };
  }

  /** @internal */
  formResetCallback(): void {
    this.#setting.reset(Boolean(flag.normalize?.(this.getAttribute('checked'))));
  }

  /** @internal */
  protected override mounted(signal: AbortSignal): void {
    this.formAssociation.onActivation(this.#toggle, signal);
  }

  protected override render(): unknown {
    const text = this.localize(messages);
    const { label, checked } = this;
    const { isKnown, isStale, isUsable, note } = this.#setting;
    const position = checked ? text.on : text.off;
    this.toggleStates({ checked });

    return html`<div class=${classMap({ card: !!label, unknown: !isKnown, stale: isStale })} part="base">
      <button
        class="row"
        part="switch"
        role="switch"
        aria-checked=${checked}
        aria-label=${label || this.formAssociation.accessibleName || text.name}
        aria-describedby=${note ? 'note' : nothing}
        ?disabled=${!isUsable}
        @click=${this.#toggle}
        @keydown=${this.formAssociation.submitOnEnter}
      >
        <span class="grow">
          <span part="label" ?hidden=${!label}>${label}</span>
          <span class="muted" id="note" part="note"
            >${[isKnown && position, note].filter(Boolean).join(' · ')}</span
          >
        </span>
        <span part="track"><span part="thumb"></span></span>
      </button>
      ${this.renderFailure()}
    </div>`;
  }

  readonly #toggle = () => {
    this.#setting.input(!this.checked);
    this.#setting.commit();
  };
}

defineFormControl(BleSwitch);
