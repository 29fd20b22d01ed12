import { ignore, until } from '../../core/async.js';
import { BleError } from '../../core/errors.js';
import { Emitter } from '../emitter.js';
import type { Advertisement, Radio } from '../radio.js';
import { chromiumError, toDomError } from './dom-errors.js';

/** The scan behind a chooser, for one that shows a live list. */
export interface ChooserScan {
  /** Aborts when the choice is no longer wanted. */
  readonly signal: AbortSignal;
  /** Calls `listener` with all the matching devices, now and whenever one is heard. */
  subscribe(listener: (devices: readonly Advertisement[]) => void): () => void;
}

/**
 * Picks among the devices that match a request. It is called when the scan starts and again as devices are
 * heard. Answer with a device, with `undefined` to keep looking, or with `null` to cancel.
 */
export type Choose = (
  devices: readonly Advertisement[],
  scan: ChooserScan,
) => Advertisement | null | undefined | Promise<Advertisement | null | undefined>;

const MAX_DEVICES = 2000;

/** A browser's chooser that lists nothing can only be cancelled. The `cause` says what happened here. */
const nothingFound = () =>
  Object.assign(chromiumError('cancelled'), {
    cause: new BleError(
      'not-found',
      'No matching device was found. Turn it on, move closer, and close other apps that use it.',
    ),
  });

/** Scans until `choose` decides. The time limit runs only while no call to `choose` is pending. */
export async function runChooser(
  radio: Radio,
  matches: (advertisement: Advertisement) => boolean,
  choose: Choose,
  scanTimeout: number,
  cancel?: AbortSignal,
): Promise<Advertisement> {
  const found = new Map<string, Advertisement>();
  const heard = new Emitter<readonly Advertisement[]>();
  const done = new AbortController();
  const scan: ChooserScan = {
    signal: done.signal,
    subscribe(listener) {
      listener([...found.values()]);
      return heard.listen(listener);
    },
  };
  let news: boolean;
  let expired = false;
  let wake = ignore;

  const abort = () => done.abort(chromiumError('cancelled'));
  cancel?.addEventListener('abort', abort);
  const stopListening = radio.listen((event) => {
    if (event.type === 'availability' && !event.available) {
      return done.abort(event.reason ?? chromiumError('no-adapter'));
    }
    if (event.type === 'device-gone') found.delete(event.device);
    else if (event.type === 'advertisement' && matches(event.advertisement)) {
      found.set(event.advertisement.id, event.advertisement);
      if (found.size > MAX_DEVICES) found.delete(found.keys().next().value ?? '');
    } else return;
    news = true;
    wake();
    if (heard.size) heard.emit([...found.values()]);
  });
  const timer = setTimeout(() => {
    expired = true;
    wake();
  }, scanTimeout);
  const scanning = radio.scan();

  try {
    await until(done.signal, scanning);
    for (;;) {
      news = false;
      const chosen = await until(done.signal, Promise.resolve(choose([...found.values()], scan)));
      if (chosen) return chosen;
      if (chosen === null) throw chromiumError('cancelled');
      if (expired) throw nothingFound();
      if (!news) await until(done.signal, new Promise<void>((resolve) => (wake = resolve)));
    }
  } catch (thrown) {
    throw toDomError(thrown);
  } finally {
    abort();
    clearTimeout(timer);
    stopListening();
    cancel?.removeEventListener('abort', abort);
    scanning.then((stop) => stop(), ignore);
  }
}
