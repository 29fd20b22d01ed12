import { launchChrome } from './site.js';

/** Puppeteer passes these by default, and with them a hidden page runs as fast as a visible one. */
const NO_THROTTLING = [
  '--disable-background-timer-throttling',
  '--disable-backgrounding-occluded-windows',
  '--disable-renderer-backgrounding',
];

/** A Chrome that treats a background tab as a user's does. */
export const launchThrottlingChrome = (options = {}) =>
  launchChrome({ ignoreDefaultArgs: NO_THROTTLING, ...options });

// An animation frame, the default way to poll, never comes in a hidden page.
export const waitInPage = (page, test, ...args) => page.waitForFunction(test, { polling: 50 }, ...args);

/** Hides a page behind a new tab, and returns a function that shows it again. */
export async function hide(page) {
  const cover = await page.browser().newPage();
  await cover.bringToFront();
  await waitInPage(page, () => document.hidden);
  return async () => {
    await cover.close();
    await page.bringToFront();
    await waitInPage(page, () => !document.hidden);
  };
}

/**
 * Resolves once a hidden page's short timers come at whole seconds, which can take some seconds to begin. A load
 * on the machine can delay one timer, so it looks for two in a row.
 */
export const untilThrottled = (page) =>
  page.evaluate(async () => {
    const giveUp = performance.now() + 60_000;
    for (let slow = 0; slow < 2;) {
      const before = performance.now();
      if (before > giveUp) throw new Error('The page’s timers were never throttled.');
      await new Promise((resolve) => setTimeout(resolve, 20));
      slow = performance.now() - before > 900 ? slow + 1 : 0;
    }
  });
