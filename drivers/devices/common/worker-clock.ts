import { throwIfAborted } from '../../core/async.js';

// It imports nothing, so that a bundler need not split a shared chunk out of the page for it.
const SOURCE = 'onmessage = ({ data }) => setTimeout(() => postMessage(0), data)';

/**
 * Gives a function that waits, one wait at a time, on a worker's timers: a hidden page's own fire once a second.
 * The worker ends when the signal aborts. A page's policy can refuse it in two ways: Trusted Types throws here,
 * and a content security policy answers later with an `error` event, which rejects the wait.
 */
export function workerClock(signal: AbortSignal): (ms: number) => Promise<unknown> {
  throwIfAborted(signal);
  const url = URL.createObjectURL(new Blob([SOURCE], { type: 'text/javascript' }));
  signal.addEventListener('abort', () => URL.revokeObjectURL(url));
  const worker = new Worker(url);
  signal.addEventListener('abort', () => worker.terminate());
  let refusal: Error | undefined;
  let reject: ((reason: unknown) => void) | undefined;
  worker.onerror = () => {
    refusal = new Error('The page does not allow a worker.');
    reject?.(refusal);
  };
  signal.addEventListener('abort', () => reject?.(signal.reason));

  return (ms) =>
    new Promise((resolve, rejectWait) => {
      throwIfAborted(signal);
      if (refusal) throw refusal;
      reject = rejectWait;
      worker.onmessage = resolve;
      worker.postMessage(ms);
    });
}
