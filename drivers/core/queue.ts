import { defer, type Deferred } from './async.js';
import { BleError } from './errors.js';

/** One call's worth of work: as many GATT operations as it needs, with no other job's in between. */
export interface Job<Value = unknown> {
  /** Whose job it is. An owner can drop its own jobs, and only they merge with one another. */
  readonly owner: object;
  /** A waiting job with the same owner and key is merged into this one. */
  readonly key?: string | symbol;
  value?: Value;
  /** Combines the values of two jobs that merge. Without it the newer value wins. */
  merge?(older: Value, newer: Value): Value;
  /** Goes ahead of all that waits. */
  readonly urgent?: boolean;
  /** Stays in the queue when the link is lost. */
  readonly waitsForLink?: boolean;
  /** While this returns true, later jobs pass it. */
  isBlocked?(): boolean;
  /** Whether to put it back after this failure. */
  shouldRetry?(error: unknown): boolean;
  run(value: Value): Promise<unknown>;
}

interface Entry {
  readonly job: Job;
  /** Shared by all the calls that were merged into the job. */
  readonly result: Deferred<unknown>;
}

const MAX_WAITING_COMMANDS = 1000;

const queues = new WeakMap<BluetoothDevice, Queue>();

const canMerge = (a: Job, b: Job) => !!a.key && a.key === b.key && a.owner === b.owner;

function mergeInto(newer: Job, older: Job) {
  if (newer.merge) newer.value = newer.merge(older.value, newer.value);
}

/** The jobs of every driver on one device, run one at a time. It outlives links, so that a setting can wait. */
export class Queue {
  #waiting: Entry[] = [];
  #isRunning = false;

  static of(device: BluetoothDevice): Queue {
    const queue = queues.get(device) ?? new Queue();
    queues.set(device, queue);
    return queue;
  }

  /** Settles as the job does, or as the newer job that it is merged into. */
  async add<Value>(job: Job<Value>): Promise<unknown> {
    // Jobs with a key merge, so only those without can pile up.
    if (!job.key && !job.urgent && this.#isFull()) {
      throw new BleError('not-permitted', '1,000 commands are waiting. Wait for them, then try again.');
    }
    // A merged job takes the newer one's place in line, so the device ends as if each had run in turn.
    const older = this.#take((other) => canMerge(job, other));
    if (older) mergeInto(job, older.job);
    const entry = { job, result: older?.result ?? defer<unknown>() };
    if (job.urgent) this.#waiting.unshift(entry);
    else this.#waiting.push(entry);
    void this.resume();
    return entry.result.promise;
  }

  /** Rejects the waiting jobs that pass the test, with `disconnected`. */
  drop(test: (job: Job) => boolean): void {
    const dropped = this.#waiting.filter(({ job }) => test(job));
    this.#waiting = this.#waiting.filter(({ job }) => !test(job));
    for (const { result } of dropped) result.reject(new BleError('disconnected'));
  }

  /** Runs jobs until none is left that can run. Call it when a job may have ceased to be blocked. */
  async resume(): Promise<void> {
    if (this.#isRunning) return;
    this.#isRunning = true;
    while (true) {
      const entry = this.#take((job) => !job.isBlocked?.());
      if (!entry) break;
      const { job, result } = entry;
      try {
        result.resolve(await job.run(job.value));
      } catch (error) {
        if (job.shouldRetry?.(error)) this.#putBack(entry);
        else result.reject(error);
      }
    }
    this.#isRunning = false;
  }

  #isFull() {
    return this.#waiting.filter(({ job }) => !job.key).length >= MAX_WAITING_COMMANDS;
  }

  /** Removes the first waiting job that passes the test. */
  #take(test: (job: Job) => boolean): Entry | undefined {
    const index = this.#waiting.findIndex(({ job }) => test(job));
    return index < 0 ? undefined : this.#waiting.splice(index, 1)[0];
  }

  /** Returns a failed job to the front of the line, or merges it into a newer one that has come since. */
  #putBack(entry: Entry) {
    const newer = this.#waiting.find(({ job }) => canMerge(entry.job, job));
    if (newer) {
      mergeInto(newer.job, entry.job);
      entry.result.resolve(newer.result.promise);
    } else {
      this.#waiting.unshift(entry);
    }
  }
}
