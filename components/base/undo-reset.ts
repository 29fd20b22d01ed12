import { windowOf } from './windows.js';

const REVERT = '{ margin: revert-layer; padding: revert-layer; border: revert-layer }';

/** The tags that each document or shadow root has the rules for. */
const tagsByRoot = new WeakMap<Node, Set<string>>();

/**
 * A page's `* { margin: 0 }` beats any rule in a shadow root, and so removes the spacing that `<ble-device>` gives its
 * children. This undoes such a reset for one tag. The rule has no specificity, so the page's own rule for a tag or a
 * class still wins. It is repeated in `base`, the layer where Tailwind has its reset, below its utilities.
 */
export function undoReset(element: Element): void {
  if (element.parentElement?.localName !== 'ble-device') return;
  const root = element.getRootNode() as Document | ShadowRoot;
  const tags = tagsByRoot.get(root) ?? new Set();
  // Some DOMs for tests cannot adopt a sheet.
  if (tags.has(element.localName) || !root.adoptedStyleSheets) return;
  tagsByRoot.set(root, tags.add(element.localName));

  const rule = `:where(ble-device > ${element.localName}) ${REVERT}`;
  const sheet = new (windowOf(element).CSSStyleSheet)();
  sheet.replaceSync(`${rule} @layer base { ${rule} }`);
  root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
}
