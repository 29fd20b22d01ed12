export interface Command {
  readonly summary: string;
  readonly help: string;
  /** Settles when the command has finished and let go of all that it holds. `stop` aborts on Ctrl-C. */
  run(args: string[], stop: AbortSignal): Promise<void>;
}

/** The command line itself is wrong. */
export class UsageError extends Error {}

/** Waits for the signal, and keeps the process alive until then. */
export function stopped(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal.aborted) return resolve();
    const alive = setInterval(() => {}, 2 ** 31 - 1);
    signal.addEventListener('abort', () => resolve(clearInterval(alive)));
  });
}
