import { BleError } from './errors.js';

/** One call's worth of work: as many GATT operations as it needs, with no other job's in between. */
export interface Job<Value = unknown> {
  /** The connection that made it. */
  readonly owner: object;
  /** A waiting job with the same owner and key is merged into this one. */
  readonly key?: string | number;
  value?: Value;
  merge?(older: Value, newer: Value): Value;
  /** Goes ahead of all that waits. */
  readonly urgent?: boolean;
  /** Marks a job that outlasts a lost link: it waits for as long as this returns true. */
  held?(): boolean;
  /** Whether to put it back after this failure. */
  retry?(error: unknown): boolean;
  run(value: Value): Promise<unknown>;
}

interface Entry {
  job: Job;
  promise: Promise<unknown>;
  resolve: (result: unknown) => void;
  reject: (error: unknown) => void;
}

/** The jobs of every driver on one device, run one at a time. */
export interface Queue {
  add<Value>(job: Job<Value>): Promise<unknown>;
  /** Rejects an owner's waiting jobs, but for those that are held if `keepHeld` is set. */
  drop(owner: object, keepHeld?: boolean): void;
  /** Looks again for a job that can run. */
  resume(): Promise<void>;
}

const MAX_WAITING = 1000;

const queues = new WeakMap<BluetoothDevice, Queue>();

export function queueOf(device: BluetoothDevice): Queue {
  if (!queues.has(device)) queues.set(device, createQueue());
  return queues.get(device)!;
}

const merged = (older: Job, newer: Job) =>
  newer.merge ? newer.merge(older.value, newer.value) : newer.value;

function createQueue(): Queue {
  let waiting: Entry[] = [];
  let running = false;

  const twinOf =
    ({ owner, key }: Job) =>
    (entry: Entry) =>
      !!key && entry.job.key === key && entry.job.owner === owner;

  function take(test: (entry: Entry) => boolean) {
    const index = waiting.findIndex(test);
    return index < 0 ? undefined : waiting.splice(index, 1)[0];
  }

  function putBack(entry: Entry) {
    const newer = waiting.find(twinOf(entry.job));
    if (!newer) return void waiting.unshift(entry);
    newer.job.value = merged(entry.job, newer.job);
    entry.resolve(newer.promise);
  }

  async function resume() {
    if (running) return;
    running = true;
    for (let entry; (entry = take(({ job }) => !job.held?.()));) {
      const { job } = entry;
      try {
        entry.resolve(await job.run(job.value));
      } catch (error) {
        if (job.retry?.(error)) putBack(entry);
        else entry.reject(error);
      }
    }
    running = false;
  }

  return {
    resume,

    async add(job: Job) {
      if (!job.key && !job.urgent && waiting.filter(({ job }) => !job.key).length >= MAX_WAITING) {
        throw new BleError('not-permitted', '1,000 commands are waiting. Wait and try again.');
      }
      const older = take(twinOf(job));
      if (older) job.value = merged(older.job, job);
      // A merged job takes the newer one's place in line, so the device ends as if each had run in turn.
      const entry = older ?? ({} as Entry);
      entry.job = job;
      entry.promise ??= new Promise((resolve, reject) => Object.assign(entry, { resolve, reject }));
      if (job.urgent) waiting.unshift(entry);
      else waiting.push(entry);
      void resume();
      return entry.promise;
    },

    drop(owner, keepHeld) {
      waiting = waiting.filter(({ job, reject }) => {
        const keep = job.owner !== owner || (keepHeld && job.held);
        if (!keep) reject(new BleError('disconnected'));
        return keep;
      });
    },
  };
}
