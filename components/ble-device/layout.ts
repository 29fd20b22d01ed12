/** The elements that are of more use the wider they are. */
const WIDE = 'ble-chart, ble-terminal, gatt-explorer, ble-scanner, ble-adapter';

/** How a `<ble-device>` stacks its children as cards of one width. */
export type Layout = 'narrow' | 'wide';

/** Undefined where the page shows any sign of arranging the children itself, or of using them in its own text. */
export function layoutOf(device: Element): Layout | undefined {
  const children = [...device.children];
  const hasText = [...device.childNodes].some(
    (node) => node.nodeType === Node.TEXT_NODE && node.textContent?.trim(),
  );
  if (hasText || !children.every(isPlainCustomElement)) return undefined;
  if (getComputedStyle(device).display !== 'block') return undefined;
  return children.some((child) => child.matches(WIDE)) ? 'wide' : 'narrow';
}

function isPlainCustomElement(element: Element) {
  if (!element.localName.includes('-') || element.matches('[class], [style]')) return false;
  const { float, position } = getComputedStyle(element);
  return float === 'none' && position === 'static';
}
