/** Calls `onElement` for each element that is in the page or is put there, also inside open shadow roots. */
export function watchElements(onElement: (element: Element) => void): void {
  const observer = new MutationObserver((records) => {
    for (const { addedNodes } of records) {
      for (const node of addedNodes) {
        if (node.nodeType === Node.ELEMENT_NODE) visitTree(node as Element);
      }
    }
  });

  function visit(element: Element) {
    onElement(element);
    if (element.shadowRoot) watchRoot(element.shadowRoot);
  }

  function visitTree(element: Element) {
    visit(element);
    element.querySelectorAll('*').forEach(visit);
  }

  function watchRoot(root: Document | ShadowRoot) {
    observer.observe(root, { childList: true, subtree: true });
    root.querySelectorAll('*').forEach(visit);
  }

  // No observer or event tells of a new shadow root on an element that is already in the page.
  const { attachShadow } = Element.prototype;
  Element.prototype.attachShadow = function (init) {
    const root = attachShadow.call(this, init);
    if (root.mode === 'open') watchRoot(root);
    return root;
  };

  watchRoot(document);
  // Nor of one that the parser attaches after an `async` script has seen its host.
  if (document.readyState === 'loading') {
    document.addEventListener('DOMContentLoaded', () => watchRoot(document));
  }
}
