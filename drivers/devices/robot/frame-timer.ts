import { pause } from '../../core/async.js';

/**
 * Gives a function that waits between the frames of one move, and tells whether it could keep time. A hidden page's
 * timers fire once a second, so there it uses a worker's, which the page's policy may refuse.
 */
export function frameTimer(signal: AbortSignal): (ms: number) => Promise<boolean> {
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
