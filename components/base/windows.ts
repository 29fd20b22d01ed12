// An element may be in another window than this script: a frame, or a Picture-in-Picture window.
import { adoptStyles, type CSSResultOrNative } from 'lit';

/** A constructed sheet serves only the document that made it, so each other document gets copies. */
const copiesByDocument = new WeakMap<Document, Map<CSSResultOrNative, CSSStyleSheet>>();

/** The window that shows a node. */
export function windowOf(node: Element): typeof window {
  return node.ownerDocument.defaultView ?? window;
}

function textOf(style: CSSResultOrNative) {
  if ('cssText' in style) return style.cssText;
  return Array.from(style.cssRules, (rule) => rule.cssText).join('');
}

/** Gives a shadow root these styles, in whichever document it is. */
export function applyStyles(root: ShadowRoot, styles: CSSResultOrNative[]): void {
  const page = root.ownerDocument;
  if (page === document) {
    adoptStyles(root, styles);
    return;
  }
  // A document with no window, such as a template's, shows nothing.
  const view = page.defaultView;
  if (!view) return;
  const copies = copiesByDocument.get(page) ?? new Map<CSSResultOrNative, CSSStyleSheet>();
  copiesByDocument.set(page, copies);
  root.adoptedStyleSheets = styles.map((style) => {
    let copy = copies.get(style);
    if (!copy) {
      copy = new view.CSSStyleSheet();
      copy.replaceSync(textOf(style));
      copies.set(style, copy);
    }
    return copy;
  });
}
