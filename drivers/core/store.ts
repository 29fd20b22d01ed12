import { callListener } from './async.js';

export interface Store<State> {
  readonly get: () => State;
  readonly subscribe: (listener: (state: State) => void) => () => void;
  /** Publishes a new snapshot, unless the patch changes nothing. */
  readonly update: (patch: Partial<State>) => void;
}

/** It takes `fields` over. */
export function createStore<State extends object>(fields: State): Store<State> {
  // This runs for every frame from a device, and a frozen object is slow to copy: so snapshots come from `fields`.
  const snapshot = () => Object.freeze({ ...fields }) as State;
  let state = snapshot();
  // Replaced rather than changed, so that each snapshot goes to those who were subscribed when it was made.
  let listeners: ((state: State) => void)[] = [];
  /** The changes that listeners have made during a delivery. Undefined between deliveries. */
  let backlog: [State, typeof listeners][] | undefined;

  const deliver = (state: State, audience: typeof listeners) => {
    for (const listener of audience) listener(state);
  };

  return {
    get: () => state,

    subscribe(listener) {
      let subscribed = true;
      const own = (state: State) => void (subscribed && callListener(listener, state));
      listeners = [...listeners, own];
      own(state);
      return () => {
        subscribed = false;
        listeners = listeners.filter((other) => other !== own);
      };
    },

    update(patch) {
      let changed = false;
      for (const key in patch) {
        changed ||= fields[key] !== patch[key];
        fields[key] = patch[key]!;
      }
      if (!changed) return;
      state = snapshot();
      // It waits its turn, so that everyone sees the same order.
      if (backlog) return void backlog.push([state, listeners]);
      backlog = [];
      deliver(state, listeners);
      for (const change of backlog) deliver(...change);
      backlog = undefined;
    },
  };
}
