import { ignore } from './async.js';
import type { Link } from './link.js';

/** The one native subscription to a characteristic, which all its watchers share. */
interface Feed {
  watchers: number;
  on?: boolean;
  /** The answer to a read that is under way. */
  reading?: Promise<DataView | void>;
}

type Handle = BluetoothRemoteGATTCharacteristic;

const CHANGE = 'characteristicvaluechanged';

// By link as well, because some implementations hand out the same objects after a reconnection.
function feedOf({ handles }: Link, handle: Handle): Feed {
  if (!handles.has(handle)) handles.set(handle, { watchers: 0 });
  return handles.get(handle) as Feed;
}

/** Reads, and keeps the event that a read also fires from reaching watchers as a notification. */
export async function readQuietly(link: Link, handle: Handle): Promise<DataView> {
  const feed = feedOf(link, handle);
  // Started a tick later, since the event may fire before `readValue` returns.
  const answer = Promise.resolve().then(() => handle.readValue());
  feed.reading = answer.catch(ignore);
  try {
    return await answer;
  } finally {
    feed.reading = undefined;
  }
}

/** Adds a watcher until `signal` aborts or the returned function is called. The first starts notifications; the last stops them. */
export async function addWatcher(
  link: Link,
  handle: Handle,
  signal: AbortSignal,
  timeout: number,
  listener: (view: DataView) => void,
): Promise<() => void> {
  signal.throwIfAborted();
  const feed = feedOf(link, handle);
  let watching = true;

  // Decided when its turn comes, so that a quick start and stop cannot cross.
  const reconcile = () =>
    link.run(
      async () => {
        const wanted = feed.watchers > 0;
        if (wanted === !!feed.on) return;
        feed.on = false;
        // Chromium on Linux keeps an earlier link's subscription, and would go on notifying that link's handle.
        // A stop that fails, as on a characteristic that has been removed, is no reason to end the link.
        if (!wanted || link.reopened) await handle.stopNotifications().catch(ignore);
        if (wanted) await handle.startNotifications();
        feed.on = wanted;
      },
      timeout,
      true,
    );

  function onChange() {
    const view = handle.value!;
    if (feed.reading) void feed.reading.then((answer) => watching && answer !== view && listener(view));
    else listener(view);
  }

  function stop() {
    if (!watching) return;
    watching = false;
    feed.watchers--;
    handle.removeEventListener(CHANGE, onChange);
    signal.removeEventListener('abort', stop);
    reconcile().catch(ignore);
  }

  // Listen first: a device may notify before the subscription is acknowledged.
  feed.watchers++;
  handle.addEventListener(CHANGE, onChange);
  signal.addEventListener('abort', stop);
  try {
    await reconcile();
  } catch (error) {
    stop();
    throw error;
  }
  return stop;
}
