import type { LitElement } from 'lit';
import type { BleElement } from '../base/element.js';
import { addMissingFormMembers } from './form-fallback.js';

/** What the kit's form controls have in common with a native input. */
export interface FormControl {
  /** The form that it belongs to. */
  get form(): HTMLFormElement | null;
  /** Its labels. */
  get labels(): NodeList;
  /** As on a native input. */
  get validity(): ValidityState;
  /** As on a native input. */
  get validationMessage(): string;
  /** As on a native input. */
  checkValidity(): boolean;
  /** As on a native input. */
  reportValidity(): boolean;
}

interface FormHost extends BleElement {
  disabled: boolean;
  readonly formAssociation: FormController;
}

/** What a person typed that cannot be used, and the field that holds it. */
interface BadInput {
  message: string;
  field: HTMLElement | undefined;
}

/**
 * Ties an element to its form. The element keeps one as `formAssociation`, declares `name` and `disabled`, and is
 * passed to `defineFormControl`.
 */
export class FormController {
  readonly #host: FormHost;
  #disabledByForm = false;

  constructor(host: FormHost) {
    this.#host = host;
    addMissingFormMembers(host);
  }

  /** By its own attribute, or by a `<fieldset>` around it. */
  get disabled(): boolean {
    return this.#host.disabled || this.#disabledByForm;
  }

  /** Sets what the form submits. Bad input keeps it from submitting. */
  setValue(value: string | null, badInput?: BadInput): void {
    const { internals, isConnected } = this.#host;
    if (!isConnected) return;
    internals.setFormValue(value);
    internals.setValidity({ badInput: badInput !== undefined }, badInput?.message, badInput?.field);
  }

  setDisabledByForm(disabled: boolean): void {
    // Reflecting `disabled` gets here in the middle of a render, when a request for another would be missed.
    queueMicrotask(() => {
      this.#disabledByForm = disabled;
      this.#host.requestUpdate();
    });
  }
}

const members: FormControl & ThisType<FormHost> & { formDisabledCallback(disabled: boolean): void } = {
  get form() {
    return this.internals.form;
  },
  get labels() {
    return this.internals.labels;
  },
  get validity() {
    return this.internals.validity;
  },
  get validationMessage() {
    return this.internals.validationMessage;
  },
  checkValidity() {
    return this.internals.checkValidity();
  },
  reportValidity() {
    return this.internals.reportValidity();
  },
  formDisabledCallback(disabled) {
    this.formAssociation.setDisabledByForm(disabled);
  },
};

/** Gives a class the members of `FormControl`. An interface of the class's name tells TypeScript of them. */
export function defineFormControl(element: typeof LitElement & (new () => FormHost)): void {
  Object.defineProperties(element.prototype, Object.getOwnPropertyDescriptors(members));
  Object.assign(element, {
    formAssociated: true,
    shadowRootOptions: { ...element.shadowRootOptions, delegatesFocus: true },
  });
}
