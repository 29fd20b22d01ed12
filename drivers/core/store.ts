import { callListener } from './async.js';

export interface Store<State> {
  readonly get: () => State;
  readonly subscribe: (listener: (state: State) => void) => () => void;
  /** Publishes a new snapshot, unless the patch changes nothing. */
  readonly update: (patch: Partial<State>) => void;
}

export function createStore<State extends object>(initial: State): Store<State> {
  let state = Object.freeze(initial) as State;
  // Replaced rather than changed, so that each snapshot goes to those who were subscribed when it was made.
  let subscribers: { listener?: (state: State) => void }[] = [];
  const undelivered: [State, typeof subscribers][] = [];

  return {
    get: () => state,

    subscribe(listener) {
      const subscriber: (typeof subscribers)[number] = { listener };
      subscribers = [...subscribers, subscriber];
      callListener(listener, state);
      return () => {
        subscriber.listener = undefined;
        subscribers = subscribers.filter((other) => other !== subscriber);
      };
    },

    update(patch) {
      let changed = false;
      for (const key in patch) changed ||= patch[key] !== state[key];
      if (!changed) return;
      state = Object.freeze({ ...state, ...patch });
      // A change made by a listener waits its turn, so that everyone sees the same order.
      if (undelivered.push([state, subscribers]) > 1) return;
      for (const [snapshot, audience] of undelivered) {
        for (const { listener } of audience) if (listener) callListener(listener, snapshot);
      }
      undelivered.length = 0;
    },
  };
}
