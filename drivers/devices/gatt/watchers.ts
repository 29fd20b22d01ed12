import { callListener } from '../../core/async.js';
import { BleError, toBleError } from '../../core/errors.js';
import type { GattWatchOptions } from './attributes.js';
import type { Client } from './client.js';
import { BYTES, describeValue, type Codec } from './codec.js';
import type { FoundCharacteristic, Table } from './discovery.js';
import type { Target } from './target.js';

export interface Watcher extends GattWatchOptions {
  readonly target: Target;
  readonly listener: (value: unknown, bytes: Uint8Array) => void;
  readonly onError: (error: BleError) => void;
}

interface Entry {
  readonly watcher: Watcher;
  /** The table that it was last started in, or failed to be. */
  table?: Table;
  subscription?: { client: Client; handle: object; stop(): void };
  /** Whether a frame has come since it was last started. */
  hasHeard?: boolean;
}

/** A watcher whose characteristic has been found, and which has only to subscribe. */
interface Prepared {
  readonly entry: Entry;
  readonly found: FoundCharacteristic;
  readonly codec: Codec;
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

const breaksLink = () =>
  new BleError(
    'not-permitted',
    'The link drops whenever this is watched. Pair the device, then connect again.',
  );

function unsubscribe(entry: Entry) {
  entry.subscription?.stop();
  entry.subscription = undefined;
}

export function createWatchers(): Watchers {
  const entries = new Set<Entry>();

  function fail(entry: Entry, thrown: unknown) {
    unsubscribe(entry);
    const error = toBleError(thrown);
    // A lost link is no fault of the watcher's: it starts again with the next one.
    if (error.code !== 'disconnected' && entries.has(entry)) callListener(entry.watcher.onError, error);
  }

  /** Gives undefined if the watcher is running already, or has failed. */
  async function prepare(client: Client, entry: Entry): Promise<Prepared | undefined> {
    const { target, raw } = entry.watcher;
    try {
      const found = await client.find(target);
      if (entry.subscription?.client === client && entry.subscription.handle === found.handle) {
        return undefined;
      }
      unsubscribe(entry);
      return { entry, found, codec: raw ? BYTES : await client.codec(found, target) };
    } catch (error) {
      fail(entry, error);
      return undefined;
    }
  }

  async function subscribe(client: Client, { entry, found, codec }: Prepared) {
    if (!entries.has(entry)) return;
    const { listener, onMalformed, onStart } = entry.watcher;
    const onValue = (value: unknown, bytes: Uint8Array) => {
      entry.hasHeard = true;
      if (entries.has(entry)) listener(value, bytes);
    };
    const onRefusal = (error: BleError) => {
      entry.hasHeard = true;
      if (entries.has(entry)) onMalformed?.(error);
    };
    entry.hasHeard = false;
    callListener((signal) => onStart?.(describeValue(found.info, codec), signal), client.gatt.signal);
    try {
      const stop = await client.watch(found, codec, onValue, onRefusal);
      if (entries.has(entry)) entry.subscription = { client, handle: found.handle, stop };
      else stop();
    } catch (error) {
      fail(entry, error);
    }
  }

  const waitingFor = (client: Client, uuid: string) =>
    [...entries].filter((entry) => entry.table !== client.table() && entry.watcher.target.uuid === uuid);

  /** Starts a characteristic's watchers together, since a device may send its only frame when the first subscribes. */
  async function startTogether(client: Client, uuid: string) {
    const ready: Prepared[] = [];
    // The set is live, so this takes in a watcher that is added meanwhile.
    for (const entry of entries) {
      if (entry.table === client.table() || entry.watcher.target.uuid !== uuid) continue;
      entry.table = client.table();
      const prepared = await prepare(client, entry);
      if (prepared) ready.push(prepared);
    }
    await Promise.all(ready.map((prepared) => subscribe(client, prepared)));
  }

  return {
    add(watcher) {
      const entry: Entry = { watcher };
      entries.add(entry);
      return () => {
        entries.delete(entry);
        unsubscribe(entry);
      };
    },

    waiting: (table) => [...entries].some((entry) => entry.table !== table),

    async start(client) {
      for (const entry of entries) {
        if (entry.table === client.table()) continue;
        const { uuid } = entry.watcher.target;
        // A device that sent a frame before the link dropped was hanging up, and is not harmed by being watched.
        if (entry.hasHeard) {
          await startTogether(client, uuid);
          continue;
        }
        // One that takes the link down each time must not keep the driver from ever connecting.
        const wasTried = await client.gatt.optional(`watch ${uuid}`, async () => {
          await startTogether(client, uuid);
          return true;
        });
        if (wasTried) continue;
        for (const skipped of waitingFor(client, uuid)) {
          skipped.table = client.table();
          fail(skipped, breaksLink());
        }
      }
    },
  };
}
