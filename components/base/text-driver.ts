const warned = new WeakSet<Element>();

/** Says, once for each element, that its `driver` arrived as text. React 18 writes every prop as an attribute. */
export function warnOfTextDriver(element: Element, text: string): void {
  if (warned.has(element)) return;
  warned.add(element);
  console.warn(
    `<${element.localName}> ignores driver="${text}". Set the property, as in element.driver = driver ` +
      '(in React 18, from a ref), or name a <ble-device> with for="id".',
  );
}
