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
  get willValidate(): boolean;
  /** As on a native input. */
  setCustomValidity(message: string): void;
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

/** `form.elements` would leave out an image button. */
function submitButtonOf(form: HTMLFormElement) {
  const root = form.getRootNode() as ParentNode;
  return [...root.querySelectorAll<HTMLButtonElement | HTMLInputElement>('button, input')].find(
    (control) => control.form === form && ['submit', 'image'].includes(control.type),
  );
}

const textOf = (labels: Iterable<Node | null>) =>
  Array.from(labels, (label) => label?.textContent?.trim() ?? '')
    .join(' ')
    .trim();

/**
 * Ties an element to its form. The element keeps one as `formAssociation`, declares `name` and `disabled`, and is
 * passed to `defineFormControl`.
 */
export class FormController {
  readonly #host: FormHost;
  #disabledByForm = false;
  #badInput: BadInput | undefined;
  #customError = '';

  constructor(host: FormHost) {
    this.#host = host;
    addMissingFormMembers(host);
  }

  /** By its own attribute, or by a `<fieldset>` around it. */
  get disabled(): boolean {
    return this.#host.disabled || this.#disabledByForm;
  }

  /** What the page calls the element, by ARIA or by its labels. Neither reaches a control in a shadow root. */
  get accessibleName(): string | undefined {
    const host = this.#host;
    if (!host.isConnected) return undefined;
    const root = host.getRootNode() as Document | ShadowRoot;
    const ids = host.getAttribute('aria-labelledby')?.split(/\s+/) ?? [];
    const labelledBy = ids.map((id) => root.getElementById(id));
    return textOf(labelledBy) || host.ariaLabel || textOf(host.internals.labels) || undefined;
  }

  /** Sets what the form submits. Bad input keeps it from submitting. */
  setValue(value: string | null, badInput?: BadInput): void {
    const { internals, isConnected } = this.#host;
    if (!isConnected) return;
    internals.setFormValue(value);
    this.#badInput = badInput;
    this.#updateValidity();
  }

  setCustomError(message: string): void {
    this.#customError = message;
    this.#updateValidity();
  }

  /** A `keydown` listener that submits the form on Enter, as a native input does: by its first submit button. */
  readonly submitOnEnter = (event: KeyboardEvent): void => {
    const { form } = this.#host.internals;
    if (!form || event.key !== 'Enter' || event.defaultPrevented) return;
    event.preventDefault();
    const submitter = submitButtonOf(form);
    if (submitter) submitter.click();
    else form.requestSubmit();
  };

  /** Calls `listener` for a click on one of the element's labels, or by its `click()`. Those reach no inner control. */
  onActivation(listener: () => void, signal: AbortSignal): void {
    const onClick = (event: Event) => {
      if (event.composedPath()[0] === this.#host) listener();
    };
    this.#host.addEventListener('click', onClick, { signal });
  }

  setDisabledByForm(disabled: boolean): void {
    // Reflecting `disabled` gets here in the middle of a render, when a request for another would be missed.
    queueMicrotask(() => {
      this.#disabledByForm = disabled;
      this.#host.requestUpdate();
    });
  }

  #updateValidity() {
    const flags = { badInput: this.#badInput !== undefined, customError: this.#customError !== '' };
    const message = this.#customError || this.#badInput?.message;
    this.#host.internals.setValidity(flags, message, this.#badInput?.field);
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
  get willValidate() {
    return this.internals.willValidate;
  },
  setCustomValidity(message) {
    this.formAssociation.setCustomError(message);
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
