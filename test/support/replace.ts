const undos = [];

/** Replaces a property until `restoreAll` is called. */
export function replace(target, name, value) {
  const own = Object.getOwnPropertyDescriptor(target, name);
  Object.defineProperty(target, name, { value, configurable: true, writable: true });
  undos.push(() => (own ? Object.defineProperty(target, name, own) : delete target[name]));
}

export function restoreAll() {
  for (const undo of undos.splice(0).reverse()) undo();
}

export function setHidden(hidden) {
  replace(document, 'hidden', hidden);
  document.dispatchEvent(new Event('visibilitychange'));
}

export const throwing = (name) => () => {
  throw new DOMException('As a test asked.', name);
};
