import { ignore } from '../core/async.js';

export type Serial = <Result>(task: () => Promise<Result>) => Promise<Result>;

/** Makes a function that runs its tasks one at a time, in order. */
export function serial(): Serial {
  let last: Promise<unknown> = Promise.resolve();
  return (task) => {
    const result = last.then(task);
    last = result.catch(ignore);
    return result;
  };
}
