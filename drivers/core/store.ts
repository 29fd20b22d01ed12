import { callListener } from './async.js';

export interface Store<State> {
  readonly get: () => State;
  readonly subscribe: (listener: (state: State) => void) => () => void;
  /** Publishes a new snapshot, unless the patch changes nothing. */
  readonly update: (patch: Partial<State>) => void;
}

export function createStore<State extends object>(initial: State): Store<State> {
  let state = Object.freeze(initial) as State;
  type Listener = (state: State) => void;
  // Replaced rather than changed, so that each snapshot goes to those who were subscribed when it was made.
  let listeners: Listener[] = [];
  const undelivered: [State, Listener[]][] = [];

  return {
    get: () => state,

    subscribe(listener) {
      let subscribed = true;
      const own: Listener = (state) => subscribed && callListener(listener, state);
      listeners = [...listeners, own];
      own(state);
      return () => {
        subscribed = false;
        listeners = listeners.filter((other) => other !== own);
      };
    },

    update(patch) {
      let changed = false;
      for (const key in patch) changed ||= patch[key] !== state[key];
      if (!changed) return;
      state = Object.freeze({ ...state, ...patch });
      // A change made by a listener waits its turn, so that everyone sees the same order.
      if (undelivered.push([state, listeners]) > 1) return;
      for (const [snapshot, audience] of undelivered) for (const listener of audience) listener(snapshot);
      undelivered.length = 0;
    },
  };
}
