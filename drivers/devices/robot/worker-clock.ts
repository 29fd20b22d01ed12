import { until } from '../../core/async.js';

const SOURCE = 'onmessage = ({ data }) => setTimeout(() => postMessage(0), data)';

/**
 * Gives a function that waits, one wait at a time, on a worker's timers: a hidden page's own fire once a second.
 * The worker ends when the signal aborts. A page's policy can refuse it in two ways: Trusted Types throws here,
 * and a content security policy answers later with an `error` event, which rejects the wait.
 */
export function workerClock(signal: AbortSignal): (ms: number) => Promise<unknown> {
  signal.throwIfAborted();
  const url = URL.createObjectURL(new Blob([SOURCE], { type: 'text/javascript' }));
  signal.addEventListener('abort', () => URL.revokeObjectURL(url));
  const worker = new Worker(url);
  signal.addEventListener('abort', () => worker.terminate());
  let failed = false;
  worker.addEventListener('error', () => (failed = true));

  return (ms) =>
    until(
      signal,
      new Promise((resolve, reject) => {
        const fail = () => reject(new Error('The page does not allow a worker.'));
        if (failed) return fail();
        worker.onmessage = resolve;
        worker.onerror = fail;
        worker.postMessage(ms);
      }),
    );
}
