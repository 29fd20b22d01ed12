/** The first wait after code has failed to load, in ms. */
export const FIRST_RETRY = 1000;
const SLOWEST_RETRY = 15_000;

export const nextRetry = (delay: number): number => Math.min(2 * delay, SLOWEST_RETRY);

/** Waits `ms`, or until the browser is online again or the signal aborts. */
export function waitToRetry(ms: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(finish, ms);
    addEventListener('online', finish);
    signal?.addEventListener('abort', finish);

    function finish() {
      clearTimeout(timer);
      removeEventListener('online', finish);
      signal?.removeEventListener('abort', finish);
      resolve();
    }
  });
}
