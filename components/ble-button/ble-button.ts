import { html, nothing, type PropertyDeclarations } from 'lit';
import { BleError, toBleError } from '../../drivers/core/errors.js';
import { DriverElement } from '../base/driver-element.js';
import { NeedController } from '../base/needs.js';
import { isBlank } from '../base/properties.js';
import { needOf } from '../controllers/characteristic.js';
import { defineFormControl, FormController, type FormControl } from '../controllers/form.js';
import {
  OutputController,
  outputProperties,
  type Destination,
  type LineSink,
  type Output,
} from '../controllers/output.js';
import { baseStyles } from '../styles/base.js';
import { controlStyles } from '../styles/controls.js';
import { HoldController } from './hold.js';
import { messages } from './messages.js';
import { styles } from './styles.js';

const DEFAULT_VALUE = '1';

export interface BleButton extends FormControl, Output {}

/**
 * Sends a command. With `release` it is held: it sends `value` as it goes down, and `release` however the hold ends.
 * Neither is sent again after a lost link.
 *
 * @tag ble-button
 * @slot - The words on the button.
 * @fires {MouseEvent} click - As on a native button.
 * @csspart button - The button.
 * @cssstate held - `value` has been sent, and `release` has not.
 */
export class BleButton extends DriverElement<LineSink> {
  static override styles = [baseStyles, controlStyles, styles];
  static override properties: PropertyDeclarations = {
    ...outputProperties,
    value: {},
    release: {},
    label: {},
    name: { reflect: true },
    disabled: { type: Boolean, reflect: true },
  };

  /** What a press sends. */
  value: string | number | boolean = DEFAULT_VALUE;
  /** What letting go sends. With none, the button sends `value` on a click. */
  declare release?: string | number | boolean;
  /** The words on a button with no content, or the name of one whose content is an icon. */
  declare label?: string;
  /** Its name in its form's `elements`. Like a native `type="button"`, it submits nothing. */
  declare name?: string;
  /** Disables it, and ends a hold. */
  disabled = false;

  /** @internal */
  readonly formAssociation: FormController = new FormController(this);

  readonly #output = new OutputController(this, () => this.#followLink());
  readonly #hold = new HoldController(this, { press: () => this.#press(), release: () => this.#release() });

  /** Present while it is held. It sends to wherever the press went. */
  #sendRelease: (() => Promise<void>) | undefined;

  constructor() {
    super();
    this.addController(new NeedController(this, () => needOf(this.#output.request)));
  }

  get #isUsable() {
    return !this.formAssociation.disabled && this.#output.status === 'connected';
  }

  get #canBeHeld() {
    return !isBlank(this.release);
  }

  /** @internal */
  protected override mounted(signal: AbortSignal): void {
    this.formAssociation.onActivation(this.#activate, signal);
  }

  /** @internal */
  protected override driverChanged(): void {
    this.#hold.stop();
  }

  protected override willUpdate(): void {
    if (!this.#isUsable || !this.#canBeHeld) this.#hold.stop();
  }

  protected override render(): unknown {
    const hold = this.#canBeHeld && this.#isUsable ? this.#hold : undefined;
    this.toggleStates({ held: this.#sendRelease !== undefined });

    return html`<button
        class="primary"
        part="button"
        aria-label=${this.label || this.formAssociation.accessibleName || nothing}
        ?disabled=${!this.#isUsable}
        @click=${this.#onClick}
        @pointerdown=${hold?.onPointerDown}
        @pointermove=${hold?.onPointerMove}
        @keydown=${hold?.onKeyDown}
        @keyup=${hold?.onKeyUp}
        @blur=${this.#hold.stop}
        @contextmenu=${this.#onContextMenu}
      >
        <slot>${this.label || this.localize(messages).send}</slot>
      </button>
      ${this.renderFailure()}`;
  }

  #onClick({ detail, pointerType }: PointerEvent) {
    const wasHeldByPointer = this.#canBeHeld && (detail > 0 || Boolean(pointerType));
    if (!wasHeldByPointer) this.#activate();
  }

  /** A long touch would open a menu. */
  #onContextMenu(event: Event) {
    if (this.#hold.active) event.preventDefault();
  }

  readonly #activate = () => {
    if (this.#canBeHeld) this.#hold.tap();
    else this.#press();
  };

  #press() {
    const { destination } = this.#output;
    if (!destination || !this.#isUsable) return;
    void this.attempt(() => {
      const value = this.value ?? DEFAULT_VALUE;
      destination.check?.(value);
      // First, so that nothing is started that could not be stopped.
      if (this.#canBeHeld) this.#sendRelease = this.#prepareRelease(destination);
      return destination.write(value);
    });
    this.requestUpdate();
  }

  /** Gives the function that sends the release. Throws if its format cannot hold it. */
  #prepareRelease(destination: Destination) {
    const { release, sourceSignal } = this;
    const send = destination.defer(release);
    return async () => {
      try {
        await send();
      } catch (thrown) {
        if (!sourceSignal.aborted) this.#reportUnsentRelease(toBleError(thrown));
      }
    };
  }

  #release() {
    void this.#sendRelease?.();
    this.#sendRelease = undefined;
    this.requestUpdate();
  }

  /** A release that finds no link fails at once, so that it cannot go out on the next one. */
  #followLink() {
    if (!this.#isUsable) this.#hold.stop();
  }

  #reportUnsentRelease(error: BleError) {
    if (error.code !== 'disconnected') {
      this.reportFailure(error);
      return;
    }
    const wasDeliberate = this.state?.status === 'disconnected' && !this.state.error;
    if (wasDeliberate) return;
    this.reportFailure(new BleError('disconnected', this.localize(messages).releaseLost, { cause: error }));
  }
}

defineFormControl(BleButton);
