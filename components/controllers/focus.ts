import type { LitElement } from 'lit';

/** Renders, then focuses the first of these that exists, unless the person has moved on to something else. */
export async function focusAfterRender(host: LitElement, ...selectors: string[]): Promise<void> {
  host.requestUpdate();
  await host.updateComplete;
  const focusIsInside = Boolean(host.shadowRoot?.activeElement);
  const focusIsLost = host.ownerDocument.activeElement === host.ownerDocument.body;
  if (!focusIsInside && !focusIsLost) return;

  for (const selector of selectors) {
    const target = host.renderRoot.querySelector<HTMLElement>(selector);
    if (!target) continue;
    target.focus();
    if (target.localName === 'input') (target as HTMLInputElement).select();
    return;
  }
}
