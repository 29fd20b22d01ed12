import type { BleError } from './errors.js';

/** A longer delay, such as Infinity, would overflow a timer and fire at once. */
export const MAX_TIMEOUT = 1e9;

export const ignore = (): void => {};

/** The signal's own method, which Jest 29's jsdom lacks. */
export function throwIfAborted(signal: AbortSignal): void {
  if (signal.aborted) throw signal.reason as Error;
}

/** Calls a user's listener so that its failure is logged and reaches no one else. */
export function callListener<T>(listener: (value: T) => void, value: T): void {
  try {
    listener(value);
  } catch (error) {
    console.error(error);
  }
}

export interface Deferred<T> {
  readonly promise: Promise<T>;
  readonly resolve: (value: T | Promise<T>) => void;
  readonly reject: (error: unknown) => void;
}

/** `Promise.withResolvers`, which Node 20 lacks. */
export function defer<T = void>(): Deferred<T> {
  let resolve: Deferred<T>['resolve'] = ignore;
  let reject: Deferred<T>['reject'] = ignore;
  const promise = new Promise<T>((onResolve, onReject) => {
    resolve = onResolve;
    reject = onReject;
  });
  return { promise, resolve, reject };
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
  ...events: [target: EventTarget | undefined, type: string][]
): Promise<void> {
  const { promise, resolve } = defer<unknown>();
  const timer = setTimeout(resolve, ms);
  for (const [target, type] of events) target?.addEventListener(type, resolve);
  try {
    await until(signal, promise);
  } finally {
    clearTimeout(timer);
    for (const [target, type] of events) target?.removeEventListener(type, resolve);
  }
}

/** Lets other tasks run. It uses a message, since a hidden tab slows timers to one a second. */
export function nextTask(): Promise<void> {
  // jsdom has no such channel.
  if (!globalThis.MessageChannel) return new Promise((resolve) => setTimeout(resolve));
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(undefined);
  });
}
