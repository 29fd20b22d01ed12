import type { BleElement } from '../base/element.js';

/**
 * Gives an element's internals the form members that jsdom and happy-dom lack, so that it mounts in a test.
 * Validity works there. A form's data does not include the element.
 */
export function addMissingFormMembers(host: BleElement): void {
  const { internals } = host;
  if ('setFormValue' in (internals as object)) return;
  const fallback = {
    get form() {
      return host.closest('form');
    },
    labels: [],
    willValidate: true,
    validity: { valid: true },
    validationMessage: '',
    setFormValue() {},
    setValidity(flags: ValidityStateFlags, message = '') {
      const valid = !Object.values(flags).includes(true);
      Object.assign(this, { validity: { ...flags, valid }, validationMessage: valid ? '' : message });
    },
    checkValidity: () => internals.validity.valid,
    reportValidity: () => internals.validity.valid,
  };
  for (const [name, member] of Object.entries(Object.getOwnPropertyDescriptors(fallback))) {
    if (!(name in internals)) Object.defineProperty(internals, name, member);
  }
}
