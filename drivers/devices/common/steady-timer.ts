import { pause } from '../../core/async.js';

/**
 * Gives a function that waits, and tells whether it could keep time. A hidden page's timers fire once a second, and
 * later once a minute, so there it uses a worker's, which the page's policy may refuse. A wait ends early when the
 * page is hidden.
 */
export function steadyTimer(signal: AbortSignal): (ms: number) => Promise<boolean> {
  let waitInWorker: ((ms: number) => Promise<unknown>) | undefined;
  return async (ms) => {
    const page = globalThis.document;
    if (!page?.hidden) {
      await pause(signal, ms, [page, 'visibilitychange']);
      return true;
    }
    try {
      waitInWorker ??= (await import('./worker-clock.js')).workerClock(signal);
      await waitInWorker(ms);
      return true;
    } catch {
      return false;
    }
  };
}
