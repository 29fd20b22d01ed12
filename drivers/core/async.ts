import type { BleError } from './errors.js';

export const ignore = (): void => {};

/** Calls a user's listener so that its failure is logged and reaches no one else. */
export function callListener<T>(listener: (value: T) => void, value: T): void {
  try {
    listener(value);
  } catch (error) {
    console.error(error);
  }
}

/** Settles as `work` does, or rejects as soon as the signal aborts. Leaves no listener behind. */
export function until<T>(signal: AbortSignal, work: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal.reason as BleError);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    void work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

/** Waits `ms`, or less when one of the events fires. Rejects when the signal aborts. */
export async function pause(
  signal: AbortSignal,
  ms: number,
  ...wakers: [target: EventTarget | undefined, type: string][]
): Promise<void> {
  let wake!: (event?: unknown) => void;
  const woken = new Promise((resolve) => (wake = resolve));
  const timer = setTimeout(wake, ms);
  for (const [target, type] of wakers) target?.addEventListener(type, wake);
  try {
    await until(signal, woken);
  } finally {
    clearTimeout(timer);
    for (const [target, type] of wakers) target?.removeEventListener(type, wake);
  }
}
