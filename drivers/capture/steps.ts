import { nextTask, throwIfAborted } from '../core/async.js';

/** Long work that can be paused. It yields the fraction of the file that it has read, if it knows. */
export type Steps<Result = void> = Generator<number | undefined, Result, void>;

/** How many records or events make one step, which takes some milliseconds. */
export const STEP_SIZE = 10_000;

export interface StepOptions {
  /** Called now and then with the fraction of the file that has been read, from 0 to 1. */
  onProgress?: (fraction: number) => void;
  /** Stops the reading, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** Lets a page paint, and a command hear Ctrl-C, between the steps. */
export async function runSteps<Result>(
  steps: Steps<Result>,
  { onProgress, signal }: StepOptions,
): Promise<Result> {
  for (;;) {
    if (signal) throwIfAborted(signal);
    const step = steps.next();
    if (step.done) return step.value;
    if (step.value !== undefined) onProgress?.(step.value);
    await nextTask();
  }
}

export function runStepsAtOnce<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
