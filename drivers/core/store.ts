import { callListener } from './async.js';

type Listener<State> = (state: State) => void;

export interface Store<State> {
  readonly get: () => State;
  readonly subscribe: (listener: Listener<State>) => () => void;
  /** Publishes a new snapshot, unless the patch changes nothing. */
  readonly update: (patch: Partial<State>) => void;
}

/** A snapshot, and those who were subscribed when it was made. */
interface Delivery<State> {
  readonly state: State;
  readonly listeners: readonly Listener<State>[];
}

/** The store keeps `fields` and changes it, so the caller must not use that object again. */
export function createStore<State extends object>(fields: State): Store<State> {
  // This runs for every frame from a device, and a frozen object is slow to copy: so snapshots come from `fields`.
  const snapshot = () => Object.freeze({ ...fields }) as State;
  let state = snapshot();
  // Replaced rather than changed, so that a delivery can hold on to the list.
  let listeners: readonly Listener<State>[] = [];
  /** The changes that listeners have made during a delivery. Undefined between deliveries. */
  let backlog: Delivery<State>[] | undefined;

  function deliver(delivery: Delivery<State>) {
    for (const listener of delivery.listeners) listener(delivery.state);
  }

  function publish() {
    state = snapshot();
    // A change that a listener makes waits its turn, so that every listener sees the same order.
    if (backlog) {
      backlog.push({ state, listeners });
      return;
    }
    backlog = [];
    deliver({ state, listeners });
    for (const delivery of backlog) deliver(delivery);
    backlog = undefined;
  }

  return {
    get: () => state,

    subscribe(listener) {
      let isSubscribed = true;
      const notify = (state: State) => {
        if (isSubscribed) callListener(listener, state);
      };
      listeners = [...listeners, notify];
      notify(state);
      return () => {
        isSubscribed = false;
        listeners = listeners.filter((other) => other !== notify);
      };
    },

    update(patch) {
      let hasChanged = false;
      for (const key in patch) {
        if (!hasChanged) hasChanged = fields[key] !== patch[key];
        fields[key] = patch[key] as State[typeof key];
      }
      if (hasChanged) publish();
    },
  };
}
