import { callListener } from '../../core/async.js';
import { BleError, toBleError } from '../../core/errors.js';
import type { Client } from './client.js';
import type { Table } from './discovery.js';
import type { Target } from './target.js';

export interface Watcher {
  readonly target: Target;
  readonly raw?: boolean;
  readonly listener: (value: unknown, bytes: Uint8Array) => void;
  readonly onError: (error: BleError) => void;
}

interface WatcherState {
  /** The table that it was last started in, or failed to be. */
  table?: Table;
  subscription?: { client: Client; handle: object; stop(): void };
}

/** The watchers of one driver, which outlive its connections. */
export interface Watchers {
  /** Returns a function that removes it. */
  add(watcher: Watcher): () => void;
  /** Whether any has yet to be started in this table. */
  waiting(table: Table): boolean;
  /** Starts those that are not running, and moves those whose characteristic was replaced. */
  start(client: Client): Promise<void>;
}

export function createWatchers(): Watchers {
  const watchers = new Map<Watcher, WatcherState>();

  async function start(client: Client, watcher: Watcher, state: WatcherState) {
    const { subscription } = state;
    try {
      const found = await client.find(watcher.target);
      if (subscription?.client === client && subscription.handle === found.handle) return;
      subscription?.stop();
      state.subscription = undefined;
      const stop = await client.watch(found, watcher.target, watcher.raw, (value, bytes) => {
        if (watchers.has(watcher)) watcher.listener(value, bytes);
      });
      if (watchers.has(watcher)) state.subscription = { client, handle: found.handle, stop };
      else stop();
    } catch (thrown) {
      subscription?.stop();
      state.subscription = undefined;
      const error = toBleError(thrown);
      // A lost link is no fault of the watcher's: it starts again with the next one.
      if (error.code !== 'disconnected' && watchers.has(watcher)) callListener(watcher.onError, error);
    }
  }

  return {
    add(watcher) {
      const state: WatcherState = {};
      watchers.set(watcher, state);
      return () => {
        watchers.delete(watcher);
        state.subscription?.stop();
      };
    },

    waiting: (table) => [...watchers.values()].some((state) => state.table !== table),

    async start(client) {
      for (const [watcher, state] of watchers) {
        const table = client.table();
        if (state.table === table) continue;
        state.table = table;
        const { service, uuid, instance } = watcher.target;
        // One that takes the link down each time must not keep the driver from ever connecting.
        const tried = await client.gatt.optional(`watch ${service} ${uuid} ${instance}`, async () => {
          await start(client, watcher, state);
          return true;
        });
        if (!tried) callListener(watcher.onError, breaksLink());
      }
    },
  };
}

const breaksLink = () =>
  new BleError(
    'not-permitted',
    'The link drops whenever this is watched. Pair the device, then connect again.',
  );
