import type { PropertyDeclarations } from 'lit';
import type { StateSource } from '../../drivers/core/state-source.js';
import { DriverElement } from '../base/driver-element.js';

/** The part of a form control that is the same whatever its value is. */
export class FormControl<Source extends StateSource> extends DriverElement<Source> {
  /** @internal */
  static readonly formAssociated = true;
  static override shadowRootOptions = { ...DriverElement.shadowRootOptions, delegatesFocus: true };
  static override properties: PropertyDeclarations = {
    name: { reflect: true },
    disabled: { type: Boolean, reflect: true },
    disabledByForm: { state: true },
  };

  /** The name under which a form submits the value. */
  declare name?: string;
  /** Disables it, and leaves it out of its form. */
  disabled = false;

  /** @internal */
  protected disabledByForm = false;

  /** The form that it belongs to. */
  get form(): HTMLFormElement | null {
    return this.internals.form;
  }

  /** Its labels. */
  get labels(): NodeList {
    return this.internals.labels;
  }

  /** As on a native input. */
  get validity(): ValidityState {
    return this.internals.validity;
  }

  /** As on a native input. */
  get validationMessage(): string {
    return this.internals.validationMessage;
  }

  /** As on a native input. */
  checkValidity(): boolean {
    return this.internals.checkValidity();
  }

  /** As on a native input. */
  reportValidity(): boolean {
    return this.internals.reportValidity();
  }

  /** @internal */
  formDisabledCallback(disabled: boolean): void {
    // Reflecting `disabled` calls this in the middle of a render, when a change would be missed.
    queueMicrotask(() => (this.disabledByForm = disabled));
  }
}
