/** Registers a tag unless it is taken, so that a page can load the kit twice. */
export function define(tag: string, element: CustomElementConstructor): void {
  if (!customElements.get(tag)) customElements.define(tag, element);
}
