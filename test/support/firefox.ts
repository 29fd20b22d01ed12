import puppeteer from 'puppeteer-core';
import { findFirefox } from '../../scripts/chrome.mjs';

export const launchFirefox = (options = {}) =>
  puppeteer.launch({ browser: 'firefox', executablePath: findFirefox(), timeout: 120_000, ...options });

/**
 * Clicks, with the real mouse, the enabled button whose name begins with this, in whatever shadow root under the
 * selector. Unlike Puppeteer's own look-up by role, it works in Firefox.
 */
export async function clickButton(page, selector, name) {
  const find = `(function find(node) {
    if (node.localName === 'button' && !node.disabled && node.checkVisibility())
      return (node.ariaLabel ?? node.textContent).trim().startsWith(${JSON.stringify(name)}) && node;
    return [...(node.shadowRoot?.children ?? []), ...node.children].map(find).find(Boolean);
  })(document.querySelector(${JSON.stringify(selector)}))`;
  await (await page.waitForFunction(find, { polling: 50 })).click();
}
